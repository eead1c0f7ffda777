import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { consumerProject, node, root } from './project';

const WRONG = `import { EventDispatcher } from 'callwire';
  const events = new EventDispatcher<{ hit: [damage: number]; ready: [] }>();
  events.emit('hti', 1);
  events.on('hti', () => {});
  events.emit('hit', 'much');
  events.on('hit', (damage: string) => damage);`;

/** Compiles test/package/types/ against the packed package, with each of these compilers. */
export function checksTheTypes(compilers) {
  const project = consumerProject('@types/node', 'rxjs');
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
    'types/tsconfig.json': { compilerOptions },
    'wrong/tsconfig.json': {
      compilerOptions: { ...compilerOptions, types: [], skipLibCheck: false },
    },
    'wrong/calls.ts': WRONG,
  });

  describe.each(Object.entries(compilers))('%s', (_, tsc) => {
    it('accepts and refuses what it should', () => {
      expect(project.run(tsc, '-p', 'types')).toBe('');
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
