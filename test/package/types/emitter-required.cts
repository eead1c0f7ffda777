// `require` gives the class itself, as it does for the originals.
/* eslint-disable @typescript-eslint/no-require-imports */
import Emitter = require('callwire/emitter');
import Emitter3 = require('callwire/eventemitter3');
import { dispatcherOf, EventEmitter, type EmitterName } from 'callwire/emitter';

class Queue extends Emitter<{ idle: [] }> {}
export const queue: EventEmitter<{ idle: [] }> = new Queue().on('idle', () => {});
export const name: EmitterName<{ idle: [] }> = 'idle';
dispatcherOf(new Emitter.EventEmitter<{ a: [number] }>()).on('a', (value) => value.toFixed());
Emitter3.dispatcherOf(new Emitter3<'a', Date>().on('a', () => {}, new Date()));
// @ts-expect-error: not an event
new Queue().emit('idel');
