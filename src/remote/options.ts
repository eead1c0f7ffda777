import { checkArray, checkLimit, checkTimeout, errorHandlerIn, refuse } from '../arguments/checks';
import type { LinkOptions } from './types';
import { isWireName } from './wire/messages';

export function checkOptions(options: LinkOptions): void {
  errorHandlerIn(options);
  const { commands, events, share = [], concurrency = Infinity, timeout = Infinity } = options;
  if (commands !== undefined && typeof commands?.dispatch !== 'function')
    refuse('commands', 'a CommandMap', commands);
  if (events !== undefined && typeof events?.onMatch !== 'function')
    refuse('events', 'an EventDispatcher', events);
  checkArray('share', share);
  share.forEach(
    (name, index) => isWireName(name) || refuse(`share[${index}]`, 'a string or a number', name),
  );
  checkLimit('concurrency', concurrency);
  checkTimeout(timeout);
}
