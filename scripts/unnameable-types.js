import ts from 'typescript';

/**
 * The types that a signature in an API report uses, and that its entry does not export. A library
 * that exports anything inferred from such a signature could not write its own declarations.
 *
 * An alias that only other aliases use needs no export, as the compiler can write out what it comes
 * to. Nor does a base class or interface, though its members count as signatures.
 */
export function unnameableTypes(report) {
  const source = /```ts\n([^]*)```/.exec(report)[1];
  const { statements } = ts.createSourceFile('report.ts', source, ts.ScriptTarget.Latest, true);
  const isExported = (node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export;
  // A type that shares its name with a global one is declared under another, and exported as itself.
  // One that is the default export too is also exported apart from its declaration.
  const aliased = statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) =>
      exportClause.elements.map((each) => (each.propertyName ?? each.name).text),
    );
  const hidden = (name) =>
    statements.filter(
      (node) => node.name?.text === name && !isExported(node) && !aliased.includes(name),
    );

  const reached = new Set(statements.filter((node) => hidden(node.name?.text ?? '').length === 0));
  const unnameable = new Set();
  function visit(node, inAlias) {
    const isBase = ts.isExpressionWithTypeArguments(node);
    if (isBase || ts.isTypeReferenceNode(node)) {
      for (const declaration of hidden((node.typeName ?? node.expression).getText())) {
        reached.add(declaration);
        const canBeWrittenOut = inAlias && ts.isTypeAliasDeclaration(declaration);
        if (!isBase && !canBeWrittenOut) unnameable.add(declaration.name.text.replace(/_\d$/, ''));
      }
    }
    ts.forEachChild(node, (child) => visit(child, inAlias));
  }
  for (const node of reached) visit(node, ts.isTypeAliasDeclaration(node));
  return [...unnameable].sort();
}
