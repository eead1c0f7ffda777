import { errorHandlerIn } from '../../core/dispatch/policy.js';
import {
  checkArray,
  checkBoolean,
  checkFunction,
  checkLimit,
  checkObject,
  checkString,
  checkTimeout,
  refuse,
} from '../../support/arguments/checks.js';
import { warnOfMisplaced } from '../../support/arguments/misplaced.js';
import { LIMIT_NAMES, toLimits } from './limits.js';
import type { Expose, LinkOptions } from './types.js';
import { isWireName } from './wire/messages.js';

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
  if (options.around !== undefined) checkFunction('around', options.around);
  toLimits(options.limits);
  warnOfMisplaced('a link', options, LIMIT_NAMES, (key) => `Pass { limits: { ${key} } }.`);
  if (options.expose !== undefined) checkExpose(options.expose);
}

function checkExpose(expose: Expose): void {
  checkObject('expose', expose);
  const { stack = false, fields = false } = expose;
  checkBoolean('expose.stack', stack);
  if (typeof fields === 'boolean') return;
  if (!Array.isArray(fields)) refuse('expose.fields', 'a boolean or an array of names', fields);
  fields.forEach((name, index) => checkString(`expose.fields[${index}]`, name));
}
