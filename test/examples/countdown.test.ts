import { expect, it } from 'vitest';
import { runExample } from '../harness/project';

it('counts down on the real clock, and then lets the process end', () => {
  expect(runExample('countdown/main.ts', '1.2')).toEqual({
    status: 0,
    stdout: '2\n1\nLift-off!\n',
    stderr: '',
  });
});
