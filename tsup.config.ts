import { defineConfig } from 'tsup';
import { exportClassesWhole } from './scripts/build/class-entries.js';
import { copiesForEsbuild } from './scripts/build/copies.js';
import { writeDeclarations } from './scripts/build/declarations.js';
import { finishChunks } from './scripts/build/finish-chunks.js';
import { INTERNAL_NAMES } from './scripts/build/internal-names.js';
import { writeNodeEntries } from './scripts/build/node-entries.js';

const entry = {
  index: 'src/index.ts',
  emitter: 'src/extensions/emitter/index.ts',
  eventemitter3: 'src/extensions/emitter/eventemitter3.ts',
  tsyringe: 'src/extensions/tsyringe/index.ts',
  time: 'src/extensions/time/index.ts',
  scene: 'src/extensions/scene/index.ts',
  debug: 'src/extensions/debug/index.ts',
  remote: 'src/extensions/remote/index.ts',
  nats: 'src/extensions/nats/index.ts',
  compile: 'src/compile.ts',
  precompiled: 'src/precompiled.ts',
};

export default defineConfig({
  // An entry of its own puts the emitter's needs in other chunks than those of `dispatcherOf`. A
  // bundler drops unused chunks whole, where it keeps some classes of a chunk that is in use.
  entry: { ...entry, 'emitter-alone': 'src/extensions/emitter/node-emitter.ts' },
  format: ['esm', 'cjs'],
  target: 'es2022',
  platform: 'neutral',
  clean: true,
  sourcemap: true,
  // The entries share their chunks, so a program holds one core whichever it imports.
  splitting: true,
  // A chunk is imported only by those that use it.
  treeshake: { moduleSideEffects: 'no-external' },
  esbuildPlugins: [copiesForEsbuild],
  esbuildOptions(options) {
    // The maps lead to src/, which the package holds.
    options.sourcesContent = false;
    options.mangleProps = new RegExp(`^(${INTERNAL_NAMES.join('|')})$`);
  },
  async onSuccess() {
    finishChunks();
    await writeDeclarations(entry);
    writeNodeEntries(Object.keys(entry));
    exportClassesWhole(['emitter', 'eventemitter3']);
  },
});
