import { checkFunction, checkObject, checkString } from '../arguments/checks';
import { checkOptions } from '../remote/options';
import type { NatsLinkOptions, NatsServiceOptions } from './types';
import { Subjects, toToken } from './wire/subjects';

/** Checks what `connectNats` and `serveNats` share, and gives the subjects of the name. */
export function subjectsFor(name: string, options: NatsLinkOptions & NatsServiceOptions): Subjects {
  checkString('name', name);
  checkOptions(options);
  const { codec, share = [] } = options;
  if (codec !== undefined) {
    checkObject('codec', codec);
    checkFunction('codec.stringify', codec.stringify);
    checkFunction('codec.parse', codec.parse);
  }
  share.forEach(toToken);
  return new Subjects(name);
}
