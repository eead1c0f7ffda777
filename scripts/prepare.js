// Makes a checkout ready for `npm start` and `npm test`: installs and builds only what it lacks.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
// Standard output belongs to the command that follows.
const run = (command) => execSync(command, { stdio: ['ignore', process.stderr, 'inherit'] });

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  run('npm ci --include=dev');
}

const sources = ['src', 'scripts/build'].flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`),
);
const built = modified('dist/index.d.ts');
if ([...sources, 'tsup.config.ts'].some((path) => modified(path) > built)) run('npm run build');
