import { checkBoolean, checkObject, refuse } from '../../../support/arguments/checks.js';
import type { Transport } from '../../links/types.js';
import { electronPort } from './electron-port.js';
import type { Port } from './endpoint.js';
import { extensionPort, isExtensionPort } from './extension-port.js';
import { nodePort } from './node-port.js';
import { isSharedWorkerScope, sharedWorkerScope, webPort } from './web-port.js';

/**
 * A Worker or a MessagePort, of Node, a browser or Electron, a worker's own `self` or `parentPort`, or
 * an extension's port.
 */
export interface PortLike {
  postMessage(message: never, transfer: never): unknown;
}

/** A SharedWorker, or its own `self`. */
export type SharedWorkerLike = { readonly port: PortLike } | { onconnect: unknown };

/** How a port bears on its process. */
export interface PortOptions {
  /** In Node, only calls under way and kept callbacks then keep the process alive. */
  unref?: boolean | undefined;
}

/**
 * A transport over a worker or a message port. The link never ends the one or closes the other.
 *
 * @example
 * ```ts
 * const link = connect(port(new Worker(url)));
 * ```
 */
export function port(
  workerOrPort: PortLike | SharedWorkerLike | null,
  options?: PortOptions,
): Transport;
/** With one parameter, so that `workers.map(port)` compiles. */
export function port(workerOrPort: PortLike | SharedWorkerLike | null): Transport;
export function port(
  workerOrPort: PortLike | SharedWorkerLike | null,
  given: PortOptions | number = {},
): Transport {
  const options = typeof given === 'number' ? {} : given;
  checkObject('options', options);
  const { unref = false } = options;
  checkBoolean('unref', unref);
  const host = workerOrPort as Port;
  if (isSharedWorkerScope(host)) return sharedWorkerScope(host);
  const isShared = typeof host?.postMessage !== 'function' && host?.addEventListener !== undefined;
  const target = (isShared && host.port) || host;
  if (typeof target?.postMessage !== 'function')
    refuse('port', 'a Worker or a MessagePort', target);
  // A window takes messages from any origin.
  if (target.window === target)
    refuse('port', 'a Worker or a MessagePort; for a window, use frame', target);
  if (isExtensionPort(target)) return extensionPort(target);
  if (target.on)
    return target.ref || target.threadId !== undefined
      ? nodePort(target, unref)
      : electronPort(target);
  if (!target.addEventListener)
    refuse('port', 'a Worker or a MessagePort, with on or addEventListener', target);
  return webPort(target, host);
}
