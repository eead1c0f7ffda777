import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { root, scratchFolder } from './project';

/**
 * Returns a function that bundles a module of the tests with a release as its `callwire`, and gives the
 * path. It needs the history of the repository. The default release fixed both wires.
 */
export function withRelease(release = '749200b') {
  const { path } = scratchFolder();
  // The mutation tests run in a copy of the project, in a folder below the top.
  const cwd = execFileSync('git', ['rev-parse', '--show-toplevel'], { cwd: root })
    .toString()
    .trim();
  const input = execFileSync('git', ['archive', release, 'src'], { cwd, maxBuffer: 1e8 });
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
