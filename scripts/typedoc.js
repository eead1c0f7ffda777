// The settings of `npm run docs`.
import { resolve } from 'node:path';
import { SOURCES } from './build/entries.js';

export default {
  entryPoints: Object.values(SOURCES).map((source) => resolve(source)),
  tsconfig: resolve('tsconfig.json'),
  out: resolve('.tmp/reference'),
  readme: 'none',
  excludeInternal: true,
  disableSources: true,
  treatWarningsAsErrors: true,
  // Helper types inside a type alias are not exported on purpose. `check:api` sees to those that must be.
  validation: { notExported: false, invalidLink: true, notDocumented: true },
  requiredToBeDocumented: ['Class', 'Interface', 'TypeAlias', 'Variable'],
};
