import { rmSync } from 'node:fs';
import { defineConfig, type Options } from 'tsup';
import { correctCommonJs } from './scripts/build/commonjs.js';
import { copiesForEsbuild } from './scripts/build/copies.js';
import { writeDeclarations } from './scripts/build/declarations.js';
import { SOURCES } from './scripts/build/entries.js';
import { writeEntryFiles } from './scripts/build/entry-files.js';

const shared: Options = {
  target: 'es2022',
  platform: 'neutral',
  sourcemap: true,
  esbuildPlugins: [copiesForEsbuild],
  esbuildOptions(options) {
    // The maps lead to src/, which the package holds.
    options.sourcesContent = false;
  },
};

// The two builds run at once, so `clean` in either could take away the other's files.
rmSync('dist', { recursive: true, force: true });

export default defineConfig([
  // For bundlers: an ES module for each source file, as all of them can leave out a whole module.
  { ...shared, entry: ['src/**/*.ts'], format: 'esm', bundle: false },

  // For Node, which pays for each file that it reads: CommonJS, in chunks that the entries share.
  {
    ...shared,
    entry: SOURCES,
    format: 'cjs',
    splitting: true,
    // Every entry reaches the whole of the main one, which makes that a single chunk.
    inject: [SOURCES.index],
    // Rollup then writes the CommonJS. Otherwise Sucrase does, and rewrites each `?.` as a call.
    treeshake: true,
    esbuildOptions(options, context) {
      shared.esbuildOptions(options, context);
      options.ignoreAnnotations = true;
    },
    async onSuccess() {
      correctCommonJs();
      await writeDeclarations(SOURCES);
      writeEntryFiles();
    },
  },
]);
