import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { spreadArraysOnly } from './scripts/spread-arrays-only.js';

// What each folder of src/ may import, besides itself and the basics.
const basics = ['arguments', 'collections', 'errors', 'handles', 'host'];
const lifetime = ['lifetime'];
const dispatch = ['dispatch', ...lifetime];
const events = ['events', ...dispatch];
const callbacks = ['callbacks', ...events];
const commands = ['commands', 'bind', ...events];
const remote = ['remote', 'adapters', 'debug', ...callbacks, ...commands];
const time = ['time', ...dispatch];
const layers = {
  ...Object.fromEntries(basics.map((folder) => [folder, []])),
  lifetime,
  bind: [],
  dispatch,
  events,
  emitter: events,
  adapters: events,
  debug: dispatch,
  delegates: dispatch,
  callbacks,
  commands,
  tsyringe: [...callbacks, ...commands],
  remote,
  nats: remote,
  time,
  scene: [...time, ...events],
};

// The same for the parts of src/core/dispatch/. The list needs no lifetime, so an emitter can be small.
const dispatchParts = { list: [], tiers: ['list'], routing: ['list', 'lifetime'] };

function mayNotImport(folder, barred) {
  const packages = folder === 'tsyringe' ? '(?!tsyringe$|reflect-metadata$)' : '';
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...barred, 'index', 'compile', 'precompiled'].join('|')})(/|$)|^[./]+$`,
      message: `Imports point one way, and this is not behind ${folder}/.`,
    },
    { regex: `^${packages}[^.]`, message: 'The package has no runtime dependency.' },
  ];
  return {
    files: [`src/${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

const except = (names, allowed) => names.filter((name) => ![...basics, ...allowed].includes(name));
const inDispatch = [...Object.keys(dispatchParts), 'listener', 'listener-lifetime', 'types'];

const oneWayImports = [
  ...Object.entries(layers).map(([folder, allowed]) =>
    mayNotImport(folder, except(Object.keys(layers), [folder, ...allowed])),
  ),
  ...Object.entries(dispatchParts).map(([part, allowed]) =>
    mayNotImport(`dispatch/${part}`, except([...Object.keys(layers), ...inDispatch], allowed)),
  ),
];

export default defineConfig(
  { ignores: ['**/dist', '.tmp'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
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
  oneWayImports,
);
