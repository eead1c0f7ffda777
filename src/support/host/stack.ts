/** Whether the call stack has room for this many more small frames. */
export function hasStackFor(frames: number): boolean {
  try {
    return descend(frames) === frames;
  } catch {
    return false;
  }
}

// The addition keeps it from being a tail call.
function descend(frames: number): number {
  return frames === 0 ? 0 : descend(frames - 1) + 1;
}
