// tsup's own declarations have no source maps, so they are written here. They are bundled, which
// leaves out every type that no entry reaches. The plugin's last version for Node 20 needs Rolldown 1.0.
import { build } from 'rolldown';
import { dts } from 'rolldown-plugin-dts';

/** Writes `.d.ts` and `.d.cts` files, and their maps, for entries given as `{ name: source }`. */
export async function writeDeclarations(entries) {
  // Each declaration file is named after the JavaScript file that it would stand beside.
  for (const extension of ['cjs', 'js']) {
    await build({
      input: entries,
      external: ['tsyringe', 'reflect-metadata'],
      plugins: [dts({ emitDtsOnly: true, sourcemap: true }), structuralTypes],
      checks: { pluginTimings: false },
      output: {
        dir: 'dist',
        entryFileNames: `[name].${extension}`,
        chunkFileNames: `[name]-[hash].${extension}`,
        sourcemap: true,
        sourcemapExcludeSources: true,
      },
    });
  }
}

/**
 * A type with #private members is nominal, so the type that Vue maps it to inside reactive state
 * would not be accepted back. Its line stays, empty, so that the source map stays true.
 */
const structuralTypes = {
  name: 'structural-types',
  renderChunk: (code) => ({ code: code.replaceAll('#private;', ''), map: null }),
};
