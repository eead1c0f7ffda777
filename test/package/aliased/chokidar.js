import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { watch } from 'chokidar';

export async function run(note) {
  const folder = mkdtempSync('watched-');
  const watcher = watch(folder, { ignoreInitial: true }).on('all', function (event, path) {
    // Some systems tell of one write twice, so changes are left out.
    if (event !== 'change') note(event, basename(path), this === watcher);
  });
  const next = (name) => new Promise((resolve) => watcher.once(name, resolve));
  await next('ready');
  writeFileSync(join(folder, 'a.txt'), 'text');
  await next('add');
  rmSync(join(folder, 'a.txt'));
  await next('unlink');
  await watcher.close();
  note(watcher.eventNames().length);
  return watcher;
}
