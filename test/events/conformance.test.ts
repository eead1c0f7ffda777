import { describe, expect, it } from 'vitest';
import { conformsToDispatchRules } from '../harness/conformance';
import { alternating, emitters, otherListeners, withWildcards } from '../harness/emitters';

describe('Signal', () => conformsToDispatchRules(emitters.Signal));
describe('EventDispatcher', () => conformsToDispatchRules(emitters.EventDispatcher));
describe('onAny', () => conformsToDispatchRules((options) => withWildcards(() => true, options)));
describe('on and onAny, mixed', () =>
  conformsToDispatchRules((options) => withWildcards(alternating(), options)));
describe.each(Object.entries(otherListeners))('%s', (_, create) => conformsToDispatchRules(create));

// It goes by the name of the project and not by the flag, so that it fails if the flag is lost.
it('runs where code generation really is forbidden', ({ task, skip }) => {
  skip(task.file.projectName !== 'code generation forbidden');
  expect(() => new Function('')).toThrow(EvalError);
});
