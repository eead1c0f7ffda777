import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { INTERNAL_NAMES } from '../../scripts/build/internal-names';
import { copySource, tailoredSource } from '../../src/core/dispatch/tiers/template';
import { memberNames } from '../harness/member-names';
import { root } from '../harness/project';

it('shortens no name that users, hosts, wire formats or runners know a member by', () => {
  const reports = readdirSync(join(root, 'api')).map((name) =>
    readFileSync(join(root, 'api', name), 'utf8'),
  );
  const inApi = new Set(reports.join().match(/\w+(?=\??[:(<])/g));
  const inRunners = new Set(
    `${copySource()} ${tailoredSource('emit', 1, 1)}`.match(/(?<=[.{,] ?)\w+/g),
  );
  const declaredIn = memberNames();
  const isOursAlone = (name) =>
    !inApi.has(name) &&
    !inRunners.has(name) &&
    [...(declaredIn.get(name) ?? ['nowhere'])].every((file) => /^src.(?!.*wire)/.test(file));
  expect(['priority', 'push', 'jsonrpc', 'take', 'adopt'].filter(isOursAlone)).toEqual([]);
  expect(INTERNAL_NAMES.filter((name) => !isOursAlone(name))).toEqual([]);
});

/** The name of each exported class or function, and of all the members that a subclass would inherit. */
function namesIn(exports) {
  const inherited = (prototype) =>
    prototype
      ? [...Object.getOwnPropertyNames(prototype), ...inherited(Object.getPrototypeOf(prototype))]
      : [];
  return Object.entries(exports)
    .filter(([, value]) => typeof value === 'function')
    .map(([key, value]) => `${key}: ${value.name} ${inherited(value.prototype)}`)
    .sort();
}

it.each(['index', 'time/index', 'scene/index', 'debug/index', 'remote/index', 'nats/index'])(
  'gives the classes of %s the names and members that the source does',
  async (entry) => {
    const built = createRequire(root)(join(root, `dist/${entry.split('/')[0]}.cjs`));
    expect(namesIn(built)).toEqual(
      namesIn(await import(join(root, `src/${entry === 'index' ? '' : 'extensions/'}${entry}.ts`))),
    );
  },
);
