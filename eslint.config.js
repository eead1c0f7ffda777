import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { spreadArraysOnly } from './scripts/spread-arrays-only.js';

export default defineConfig(
  { ignores: ['**/dist', '.tmp'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  // Metro takes both kinds of import in one file, and these test that.
  { files: ['test/hosts/hermes/**'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**'],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { callwire: { rules: { 'spread-arrays-only': spreadArraysOnly } } },
    rules: {
      'callwire/spread-arrays-only': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: 'MemberExpression[object.type="Super"]:not(CallExpression > .callee)',
          message: "Babel's loose mode reads a getter of `super` with the wrong `this`.",
        },
      ],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
);
