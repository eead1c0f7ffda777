import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { root, scratchFolder } from './project';

/** The release that fixed version 1 of the link protocol, and the NATS wire. */
const RELEASE = '749200b';

/** Returns a function that bundles a module of the tests with that release as its `callwire`, and gives the path. */
export function withRelease() {
  const { path } = scratchFolder();
  const input = execFileSync('git', ['archive', RELEASE, 'src'], { cwd: root, maxBuffer: 1e8 });
  execFileSync('tar', ['-x', '-C', path], { input });
  let bundles = 0;
  return (contents, folder) => {
    const outfile = join(path, `bundle-${bundles++}.mjs`);
    buildSync({
      stdin: { contents, resolveDir: join(root, folder) },
      alias: { callwire: join(path, 'src') },
      banner: {
        js: `const require = (await import('node:module')).createRequire(import.meta.url);`,
      },
      bundle: true,
      ignoreAnnotations: true,
      keepNames: true,
      format: 'esm',
      platform: 'node',
      outfile,
    });
    return outfile;
  };
}
