/** @module callwire/eventemitter3 */
export {
  EventEmitter as default,
  EventEmitter,
  type EventEmitterClass,
} from './context-emitter.js';
export { dispatcherOf } from './dispatcher-of.js';
export type * from './signature-types.js';
