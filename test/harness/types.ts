import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { consumerProject, node, root } from './project';

const WRONG = `import { EventDispatcher } from 'callwire';
  const events = new EventDispatcher<{ hit: [damage: number]; ready: [] }>();
  events.emit('hti', 1);
  events.on('hti', () => {});
  events.emit('hit', 'much');
  events.on('hit', (damage: string) => damage);`;

const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const IMPORTS = Object.keys(exports)
  .filter((entry) => !entry.endsWith('.json'))
  .map((entry, at) => `import * as entry${at} from 'callwire${entry.slice(1)}';`)
  .join('\n');

/** Compiles test/package/types/ against the packed package, with each of these compilers. */
export function checksTheTypes(compilers) {
  const project = consumerProject('@types/node', 'rxjs', 'tsyringe', 'reflect-metadata');
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'nodenext',
    target: 'es2022',
    types: ['node'],
    skipLibCheck: true,
  };
  cpSync(join(root, 'test/package/types'), join(project.path, 'types'), { recursive: true });
  project.write({
    'types/tsconfig.json': { compilerOptions: { ...compilerOptions, allowJs: true } },
    'wrong/tsconfig.json': {
      compilerOptions: { ...compilerOptions, types: [], skipLibCheck: false },
    },
    'wrong/calls.ts': WRONG,
    'maps/tsconfig.json': { compilerOptions },
    'maps/maps.ts': `import { EventDispatcher } from 'callwire';
      new EventDispatcher<'hit' | 'ready'>();
      new EventDispatcher<{ hit: (damage: number) => void }>();`,
    'cases/tsconfig.json': { compilerOptions },
    'cases/cases.ts': `import { matcher } from 'callwire';
      type Size = (shape: { kind: 'circle' } | { kind: 'square' }) => number;
      const missing: Size = matcher('kind', { circle: () => 1 });
      const misspelt: Size = matcher('kind', { circel: () => 1 }, () => 0);
      const mistyped: Size = matcher('kind', { circle: () => 1, square: () => 'big' });
      const unannotated = matcher('kind', { circle: () => 1 });`,
    'bare/tsconfig.json': {
      compilerOptions: { ...compilerOptions, lib: ['es2023'], types: [], skipLibCheck: false },
    },
    'bare/requires.cts': IMPORTS,
    'bare/imports.ts': IMPORTS,
  });

  describe.each(Object.entries(compilers))('%s', (_, tsc) => {
    it('accepts and refuses what it should', () => {
      expect(project.run(tsc, '-p', 'types')).toBe('');
    });

    it('says in a sentence what an event map must be', () => {
      const { stdout } = node([tsc, '-p', 'maps'], { cwd: project.path });
      const sentence = expect.stringMatching(
        /MustBe<"a map from each name to a tuple of its arguments/,
      );
      expect(stdout.match(/error .*/g)).toEqual([sentence, sentence]);
    });

    it('names the case of a matcher that is missing, misspelt or mistyped, and asks for an annotation', () => {
      const { stdout } = node([tsc, '-p', 'cases'], { cwd: project.path });
      expect(stdout.split(/^cases.*?error /m).slice(1)).toEqual([
        expect.stringMatching(/Property 'square' is missing/),
        expect.stringMatching(/notACase: "circel"/),
        expect.stringMatching(/'(string|"big")' is not assignable to type 'number'/),
        expect.stringMatching(/a matcher takes its types from an annotation/),
      ]);
    });

    it("needs neither the DOM's types nor Node's", () => {
      expect(project.run(tsc, '-p', 'bare')).toBe('');
    });

    it('gives each wrong call one plain error', () => {
      const { stdout } = node([tsc, '-p', 'wrong'], { cwd: project.path });
      expect(stdout.match(/error .*/g)).toEqual([
        expect.stringMatching(/'"hti"' is not assignable to parameter of type '"\w+" \| "\w+"'/),
        expect.stringMatching(/'"hti"' is not assignable to parameter of type '"\w+" \| "\w+"'/),
        expect.stringMatching(/not assignable to parameter of type '(\[damage: number\]|number)'/),
        expect.stringMatching(
          /not assignable to parameter of type '.*\(damage: number\) => unknown/,
        ),
      ]);
    });
  });
}
