/**
 * An ESLint rule. Babel's loose mode, which React Native and many apps use, takes whatever is spread
 * or destructured with brackets for an array: `[...set]` becomes `[].concat(set)`.
 */
export const spreadArraysOnly = {
  meta: {
    type: 'problem',
    messages: { notArray: "Babel's loose mode takes this for an array. Wrap it in Array.from()." },
  },
  create(context) {
    const { program, getTypeAtLocation } = context.sourceCode.parserServices;
    const checker = program.getTypeChecker();
    function check(node) {
      const type = getTypeAtLocation(node);
      const members = checker.getBaseConstraintOfType(type) ?? type;
      const isArray = (members.isUnion() ? members.types : [members]).every((member) =>
        checker.isArrayLikeType(member),
      );
      if (!isArray) context.report({ node, messageId: 'notArray' });
    }
    return {
      ':not(ObjectExpression) > SpreadElement': ({ argument }) => check(argument),
      'VariableDeclarator[id.type="ArrayPattern"][init]': ({ init }) => check(init),
      'AssignmentExpression[left.type="ArrayPattern"]': ({ right }) => check(right),
    };
  },
};
