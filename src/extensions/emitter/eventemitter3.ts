export { EventEmitter as default, EventEmitter, type EventEmitterClass } from './context-emitter';
export { dispatcherOf } from './dispatcher-of';
export type * from './signature-types';
