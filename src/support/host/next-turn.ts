// As it was when the package loaded, which is mostly before a test fakes it.
const hostTimeout = globalThis.setTimeout;

/**
 * Calls `step` in a later turn of the event loop. It uses no timer where it need not, as a hidden tab
 * throttles those and a test may have faked them.
 */
export function nextTurn(step: () => void): void {
  if (typeof MessageChannel !== 'function') return void hostTimeout(step);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = (): void => {
    port1.close();
    step();
  };
  port2.postMessage(0);
}

/**
 * Calls `step` once the host has had the chance to deliver the messages that have arrived. It takes
 * two turns, since the first may come before Node next reads its sockets.
 */
export function afterMessages(step: () => void): void {
  nextTurn(() => nextTurn(step));
}
