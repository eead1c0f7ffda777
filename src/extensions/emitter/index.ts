export { EventEmitter as default, EventEmitter, type EventEmitterClass } from './node-emitter';
export { dispatcherOf } from './dispatcher-of';
export type * from './signature-types';
