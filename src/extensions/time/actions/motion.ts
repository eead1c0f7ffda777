import { checkDuration } from '../../../support/arguments/checks.js';
import { type Action, action, irreversible } from './action.js';
import { cue, type Playback, targetOf } from './cue.js';
import { type Course, type Courses, type Mode, Tween } from './tween.js';
import { canWrite } from './values.js';

/** The action that moves each property along its course. An `optional` one moves if the target can take it. */
export function motion<Target>(
  duration: number,
  mode: Mode,
  courses: Courses,
  optional?: ReadonlySet<string>,
): Action<Target> {
  checkDuration('duration', duration);
  const keys = courses.map(([key]) => key);
  return action({
    duration,
    needs: new Map(courses.filter(([key]) => !optional?.has(key)).map(([key]) => [key, 'reads'])),
    plan(start, placement) {
      const timing = { start, length: duration * placement.scale, warp: placement.warp };
      let tween: Tween;
      const begin = (player: Playback): void => {
        const target = targetOf(placement);
        const taken = optional?.size
          ? courses.filter(([key]) => !optional.has(key) || canWrite(target, key))
          : courses;
        player.begin((tween = new Tween(target, mode, taken, timing)));
      };
      const end = (player: Playback): void => player.end(tween);
      // With no length it is one cue, so that nothing sees it half done.
      if (timing.length === 0)
        return [cue(start, placement, (player) => (begin(player), end(player)), keys)];
      return [cue(start, placement, begin, keys), cue(start + timing.length, placement, end, keys)];
    },
    reversed:
      mode === 'to'
        ? irreversible('An action that goes to a value', 'Use by, jumpBy or bezierBy.')
        : () =>
            motion(
              duration,
              mode,
              courses.map(([key, course]) => [key, retrace(mode, course)]),
              optional,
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
