import { attach } from '../../core/lifetime/owners.js';
import { PlainSubscription } from '../../core/lifetime/plain-subscription.js';
import { stateOfScope } from '../../core/lifetime/scope.js';
import { Scope } from '../../core/lifetime/scope.js';
import type { Subscription } from '../../core/lifetime/subscription.js';
import { throwAfter } from '../../support/errors/throw-all.js';
import { checkOptions } from '../links/options.js';
import { checkTransport, occupyTarget } from './sessions/live-targets.js';
import { Succession } from './sessions/succession.js';
import { port, type SharedWorkerLike } from './transports/port.js';
import { traitsOf } from './transports/traits.js';
import { isSharedWorkerScope } from './transports/web-port.js';
import type { LinkOptions, Transport } from '../links/types.js';

/**
 * Offers commands and events as `connect` does, to one link after another. In a SharedWorker, each
 * tab gets a link of its own.
 *
 * @example
 * ```ts
 * serve(port(self), { commands, events });
 * ```
 */
export function serve(
  transport: Transport | Extract<SharedWorkerLike, { onconnect: unknown }>,
  options: LinkOptions = {},
): Subscription {
  const given = (
    isSharedWorkerScope(transport) ? port(transport as never) : transport
  ) as Transport;
  checkTransport(given);
  checkOptions(options);
  const scope = new Scope();
  attach(stateOfScope(scope), options);
  if (!scope.disposed) serveUntil(scope, given, options);
  return new PlainSubscription(stateOfScope(scope));
}

function serveUntil(scope: Scope, transport: Transport, options: LinkOptions): void {
  const { accept } = traitsOf(transport);
  const listening = new Scope(scope);
  const onClient = (client: Transport): void => serveUntil(new Scope(scope), client, options);
  try {
    occupyTarget(transport, listening);
    if (accept) accept((client) => scope.disposed || onClient(client), listening);
    else new Succession(transport, options, scope).open(listening);
  } catch (error) {
    throwAfter(error, scope.dispose);
  }
}
