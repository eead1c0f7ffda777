import { checkFunction, checkObject, checkString, refuse } from '../../support/arguments/checks.js';
import { checkOptions } from '../links/options.js';
import type { NatsLinkOptions, NatsServiceOptions, ServiceInfo } from './types.js';
import { Subjects, toToken } from './wire/subjects.js';

/** Checks what `connectNats` and `serveNats` share, and gives the subjects of the name. */
export function subjectsFor(name: string, options: NatsLinkOptions & NatsServiceOptions): Subjects {
  checkString('name', name);
  checkOptions(options);
  const { codec, share = [], headers, info } = options;
  if (codec !== undefined) {
    checkObject('codec', codec);
    checkFunction('codec.stringify', codec.stringify);
    checkFunction('codec.parse', codec.parse);
  }
  if (headers !== undefined) checkFunction('headers', headers);
  if (info !== undefined) checkInfo(name, info);
  share.forEach(toToken);
  return new Subjects(name);
}

/** The services API has rules of its own, and its tools pass over a service that breaks them. */
function checkInfo(name: string, info: ServiceInfo): void {
  checkObject('info', info);
  const { version, description = '' } = info;
  if (typeof version !== 'string' || !/^\d+\.\d+\.\d+(-[\w.-]+)?(\+[\w.-]+)?$/.test(version))
    refuse('info.version', 'a semantic version, such as "1.4.0"', version);
  checkString('info.description', description);
  if (toToken(name) !== name) refuse('With info, name', 'made of letters, digits, - and _', name);
}
