/** In UTF-8, for what JavaScript counts as one. */
export const MAX_BYTES_A_CHARACTER = 3;

// Making a buffer costs more than filling a short one, so short texts share a larger buffer. No part
// of it is written twice, as the client holds the bytes until it has sent them.
const SHARED_BYTES = 16_384;

let encoder: TextEncoder | undefined;
let unused: Uint8Array | undefined;

export function toUtf8(text: string): Uint8Array {
  encoder ??= new TextEncoder();
  const most = text.length * MAX_BYTES_A_CHARACTER;
  if (most > SHARED_BYTES / 4) return encoder.encode(text);
  const room = unused && unused.length >= most ? unused : new Uint8Array(SHARED_BYTES);
  const { written } = encoder.encodeInto(text, room);
  unused = room.subarray(written);
  return room.subarray(0, written);
}
