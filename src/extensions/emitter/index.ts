/** @module callwire/emitter */
export { EventEmitter as default, EventEmitter, type EventEmitterClass } from './node-emitter.js';
export { dispatcherOf } from './dispatcher-of.js';
export type * from './signature-types.js';
