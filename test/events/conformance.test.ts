import { describe, expect, it } from 'vitest';
import { conformsToDispatchRules } from '../harness/conformance';
import { alternating, emitters, otherListeners, withWildcards } from '../harness/emitters';
import { codeGenerationForbidden } from '../harness/tiers';

describe('Signal', () => conformsToDispatchRules(emitters.Signal));
describe('EventDispatcher', () => conformsToDispatchRules(emitters.EventDispatcher));
describe('onAny', () => conformsToDispatchRules((options) => withWildcards(() => true, options)));
describe('on and onAny, mixed', () =>
  conformsToDispatchRules((options) => withWildcards(alternating(), options)));
describe.each(Object.entries(otherListeners))('%s', (_, create) => conformsToDispatchRules(create));

it.runIf(codeGenerationForbidden)('runs where code generation really is forbidden', () => {
  expect(() => new Function('')).toThrow(EvalError);
});
