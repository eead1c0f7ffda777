// Waiting for the event loop. A message is preferred to a timer, which a hidden tab throttles and a
// test may have faked.

// As it was when the package loaded, which is mostly before a test fakes it.
const hostTimeout = globalThis.setTimeout;

/** Calls `step` in a later turn of the event loop, when every microtask has run. */
export function nextTurn(step: () => void): void {
  // These two may deliver a message in a microtask.
  const isDenoOrWorkerd =
    'Deno' in globalThis || globalThis.navigator?.userAgent === 'Cloudflare-Workers';
  if (isDenoOrWorkerd) hostTimeout(step);
  else afterOwnMessage(step);
}

/**
 * Calls `step` once the host has had the chance to deliver the messages that have arrived. It waits
 * twice, since the first turn may come before Node next reads its sockets.
 */
export function afterMessages(step: () => void): void {
  afterOwnMessage(() => afterOwnMessage(step));
}

function afterOwnMessage(step: () => void): void {
  if (typeof MessageChannel !== 'function') return void hostTimeout(step);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = (): void => {
    port1.close();
    step();
  };
  port2.postMessage(0);
}
