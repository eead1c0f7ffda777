import { expect, it } from 'vitest';
import { CallbackManager, CommandMap, formatReport, Scope } from '../../../src';
import { settled, throwing, watchUnhandled } from '../../harness/helpers';

const later = () => Promise.reject('late');
const withSchema = (validate) =>
  new CommandMap({ a: { execute() {}, schema: { '~standard': { validate } } } });

it.each(
  Object.entries({
    canExecute: () => new CommandMap({ a: { execute() {}, canExecute: later } }).execute('a'),
    "a schema's output": () => withSchema(() => ({ value: later() })).dispatch('a'),
    async retryDelay() {
      const checks = new CallbackManager();
      checks.register(throwing('no'), { retries: 1, retryDelay: later });
      (await checks.run()).throwIfFailed();
    },
    'a cleanup': () => new Scope().add(later()),
    'a report': () => formatReport(later()),
  }),
)('refuses a promise as %s, whose rejection then ends no process', async (_, refused) => {
  const unhandled = watchUnhandled();
  await expect(async () => refused()).rejects.toThrow(/promise|not object/);
  await settled();
  expect(unhandled).toEqual([]);
});
