import { expectTypeOf, it } from 'vitest';
import { CallbackManager, toHealthJson } from '../../src';

it('demands a context only where there is one', () => {
  void new CallbackManager().run();
  new CallbackManager().runSync({ bail: true });
  const checks = new CallbackManager<{ fuel: number }>();
  checks.register(({ context }) => expectTypeOf(context).toEqualTypeOf<{ fuel: number }>());
  void checks.run({ context: { fuel: 1 }, concurrency: 2 });
  // @ts-expect-error: no context
  void checks.run();
  // @ts-expect-error: a wrong context
  checks.runSync({ context: 1 });
});

it('promises a duration only where the name of a check does', () => {
  const { checks } = toHealthJson(new CallbackManager().runSync());
  expectTypeOf(checks['db']![0]!.observedValue).toEqualTypeOf<number>();
  expectTypeOf(checks['db:responseTime']![0]!.observedValue).toEqualTypeOf<number>();
  expectTypeOf(checks['cpu:utilization']![0]!.observedValue).toEqualTypeOf<number | undefined>();
});
