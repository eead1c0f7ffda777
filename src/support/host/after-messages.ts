/**
 * Calls `step` once the host has had the chance to deliver the messages that have arrived.
 *
 * It takes two turns, since the first may come before Node next reads its sockets. They are no
 * timers, which a hidden tab throttles and a test may have faked.
 */
export function afterMessages(step: () => void): void {
  nextTurn(() => nextTurn(step));
}

function nextTurn(step: () => void): void {
  if (typeof MessageChannel !== 'function') return void setTimeout(step);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = (): void => {
    port1.close();
    step();
  };
  port2.postMessage(0);
}
