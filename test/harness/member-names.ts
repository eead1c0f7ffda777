import { join, relative } from 'node:path';
import ts from 'typescript';
import { root } from './project';

/** For each name that src/ uses for a member, the files that declare it. "text" stands for a string. */
export function memberNames() {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
  const config = ts.getParsedCommandLineOfConfigFile(join(root, 'tsconfig.json'), {}, host);
  const program = ts.createProgram(config.fileNames, config.options);
  const checker = program.getTypeChecker();
  const names = new Map();
  const note = (name, place) => names.set(name, (names.get(name) ?? new Set()).add(place));

  function noteMemberOf(type, name) {
    const declarations = checker
      .getApparentType(type.getNonNullableType())
      .getProperty(name)?.declarations;
    const files = declarations?.map((node) => relative(root, node.getSourceFile().fileName));
    for (const file of files ?? ['unknown']) note(name, file);
  }

  function visit(node) {
    const { parent } = node;
    if (ts.isStringLiteral(node) && !ts.isLiteralTypeNode(parent)) note(node.text, 'text');
    else if (ts.isPropertyAccessExpression(node)) {
      noteMemberOf(checker.getTypeAtLocation(node.expression), node.name.text);
    } else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(parent)) {
      noteMemberOf(checker.getTypeAtLocation(parent), (node.propertyName ?? node.name).getText());
    } else if (node.name?.text && ts.isObjectLiteralExpression(parent)) {
      const expected = checker.getContextualType(parent);
      const type = expected?.getNonNullableType().getProperty(node.name.text)
        ? expected
        : checker.getTypeAtLocation(parent);
      noteMemberOf(type, node.name.text);
    }
    ts.forEachChild(node, visit);
  }
  for (const file of config.fileNames) ts.forEachChild(program.getSourceFile(file), visit);
  return names;
}
