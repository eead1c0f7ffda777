import type { ListenerList } from './listener-list';

/** The seam between the loop, which every build has, and the compiler, which is opt-in. */
export const tiering: {
  /** Hears of a sample of the emits that need the loop. True if it gave the list new code. */
  promote: ((list: ListenerList, argumentCount: number) => boolean) | undefined;
  /** One emit in this many is sampled. It is prime, so lists that take turns are sampled in turn. */
  stride: number;
  countdown: number;
} = { promote: undefined, stride: 257, countdown: 257 };

/** Counts an emit that needs the loop. One counter serves all lists, which keeps them small. */
export function sample(list: ListenerList, argumentCount: number): boolean {
  return --tiering.countdown <= 0 && offer(list, argumentCount);
}

function offer(list: ListenerList, argumentCount: number): boolean {
  tiering.countdown = tiering.stride;
  return tiering.promote?.(list, argumentCount) ?? false;
}
