import { checkDuration, checkFinite } from '../../arguments/checks';
import { describe } from '../../errors/describe';
import { type Action, action, irreversible } from './action';
import { cue } from './cue';
import type { Player } from './player';
import { type Mode, type Path, Tween } from './tween';

/** The path of a property, given its value when the motion begins. */
export type Course = (start: number) => Path;

// Pairs, because an object of functions under x and y would share its shape with the user's
// points, and make V8 box their coordinates.
export type Courses = readonly (readonly [key: string, course: Course])[];

export function readProperty(target: unknown, key: string): number {
  const value = (target as Record<string, number> | undefined)?.[key] as number;
  if (!Number.isFinite(value)) checkFinite(`The target's ${describe(key)}`, value);
  return value;
}

/** The action that moves each property along its course. */
export function motion<Target>(duration: number, mode: Mode, courses: Courses): Action<Target> {
  checkDuration('duration', duration);
  return action({
    duration,
    properties: courses.map(([key]) => key),
    cues(start, placement) {
      const timing = { start, length: duration * placement.scale, warps: placement.warps };
      let tweens: Tween[] = [];
      const begin = (player: Player): void => {
        tweens = courses.map(([key, course]) => {
          const current = readProperty(player.target, key);
          return new Tween(key, mode, current, course(current), timing);
        });
        player.begin(tweens);
      };
      const end = (player: Player): void => player.end(tweens);
      // With no length it is one cue, so that nothing sees it half done.
      if (timing.length === 0)
        return [cue(start, placement, (player) => (begin(player), end(player)))];
      return [cue(start, placement, begin), cue(start + timing.length, placement, end)];
    },
    reversed:
      mode === 'to'
        ? irreversible('An action that goes to a value', 'Use by, jumpBy or bezierBy.')
        : () =>
            motion(
              duration,
              mode,
              courses.map(([key, course]) => [key, retrace(mode, course)]),
            ),
  });
}

function retrace(mode: Mode, course: Course): Course {
  const { from, to, bend } = course(0);
  if (mode === 'times' && to === 0)
    irreversible('Scaling by 0', 'Scale by a small factor instead.')();
  return () => ({
    from,
    to: mode === 'by' ? -to : 1 / to,
    bend: bend && ((progress) => bend(1 - progress)),
  });
}
