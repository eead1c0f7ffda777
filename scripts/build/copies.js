// Fills in src/core/dispatch/tiers/copies.ts, for the build and for the tests.
import { tsImport } from 'tsx/esm/api';

const COUNT = 64;
const FILE = /dispatch[\\/]tiers[\\/]copies\.ts$/;

async function copiesModule() {
  const { copySource } = await tsImport(
    '../../src/core/dispatch/tiers/template.ts',
    import.meta.url,
  );
  return `export const COPIES = [\n${Array.from({ length: COUNT }, copySource).join(',\n')}\n];`;
}

export const copiesForEsbuild = {
  name: 'copies',
  setup: (build) =>
    build.onLoad({ filter: FILE }, async () => ({ contents: await copiesModule() })),
};

export const copiesForVite = {
  name: 'copies',
  load: (id) => (FILE.test(id) ? copiesModule() : null),
};
