// node scripts/prepare.js [extras] [runtimes]
// Makes a checkout ready for one of its commands: installs and builds only what it lacks.
import { execSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
// Standard output belongs to the command that follows.
const run = (command, cwd) =>
  execSync(command, { cwd, stdio: ['ignore', process.stderr, 'inherit'] });

function install(folder) {
  const installed = modified(`${folder}/node_modules/.package-lock.json`);
  if (installed < modified(`${folder}/package-lock.json`)) run('npm ci --include=dev', folder);
}

/** As `npm link` would, so that any test, example or benchmark can import them by name. */
function linkExtras() {
  const { dependencies } = JSON.parse(readFileSync('extras/package.json', 'utf8'));
  for (const name of Object.keys(dependencies)) {
    const link = `node_modules/${name}`;
    if (modified(link) > 0) continue;
    rmSync(link, { force: true });
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve('extras', link), link, 'junction');
  }
}

install('.');
if (process.argv.includes('runtimes')) install('test/hosts/runtimes');
if (process.argv.includes('extras')) {
  install('extras');
  linkExtras();
}

const sources = ['src', 'scripts/build'].flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`),
);
const built = modified('dist/index.d.ts');
if ([...sources, 'tsup.config.ts'].some((path) => modified(path) > built)) run('npm run build');
