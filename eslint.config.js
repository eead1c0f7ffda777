import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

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

const oneWayImports = Object.entries(layers).map(([folder, allowed]) => {
  const barred = Object.keys(layers).filter(
    (other) => ![folder, ...basics, ...allowed].includes(other),
  );
  const packages = folder === 'tsyringe' ? '(?!tsyringe$|reflect-metadata$)' : '';
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...barred, 'index', 'compile'].join('|')})(/|$)|^[./]+$`,
      message: `Imports point one way, and this is not behind ${folder}/.`,
    },
    { regex: `^${packages}[^.]`, message: 'The package has no runtime dependency.' },
  ];
  return {
    files: [`src/${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
});

export default defineConfig(
  { ignores: ['**/dist', '.tmp'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  oneWayImports,
);
