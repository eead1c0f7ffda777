// The handshake, the end, and what a link says of each malformed message.
import { inspect } from 'node:util';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { CommandMap, EventDispatcher, Scope } from '../../../src';
import { connect } from '../../../src/extensions/remote';
import { rejection, settled, throwing } from '../../harness/helpers';
import { never, pair, played, serving, turn, wires } from './pair';

describe('the handshake', () => {
  it("passes over its own hello and another link's welcome, and answers no welcome", () => {
    const [end] = wires({ byHand: true });
    const link = connect(end);
    const [hello] = end.log.splice(0);
    const receive = (message) => end.receiver.message(['callwire', message]);
    receive(hello);
    receive(['welcome', [1], 'far', NaN, 'an earlier link']);
    expect(inspect(link)).toContain('ready: false');
    receive(['welcome', [2, 1], 'far', NaN, hello[2]]);
    receive(['hello', [1], 'far', NaN]);
    expect([inspect(link).includes('ready: true'), link.active, end.log]).toEqual([true, true, []]);
  });

  it('ends the link when the other side starts anew', async () => {
    const { link, receive } = played();
    receive(['hello', [1], 'another', NaN]);
    expect((await link.closed).cause.message).toBe('The other side has started anew.');
  });

  it('never sends a call that was cancelled before it', async () => {
    const { link, ends } = serving({ run() {} });
    const controller = new AbortController();
    const { signal } = controller;
    const early = rejection(link.call('run', [], { signal }));
    controller.abort('early');
    await link.execute('run');
    expect([await early, await rejection(link.call('run', [], { signal }))]).toEqual([
      'early',
      'early',
    ]);
    expect(ends[0].log.slice(2)).toEqual([['call', 2, 'run', []]]);
  });

  it('is not waited for by disposeAsync, nor begun under a scope that has ended', async () => {
    const [end, unused] = wires({ byHand: true });
    await connect(end).disposeAsync();
    const scope = new Scope();
    scope.dispose();
    const link = connect(unused, { scope });
    expect([(await link.closed).cause.message, unused.log.map(([type]) => type)]).toEqual([
      'It was disposed.',
      ['close'],
    ]);
  });
});

describe('a transport that throws', () => {
  const broken = new Error('broken');

  it('as it opens leaves nothing open', () => {
    const cleanup = vi.fn();
    const open = (_, scope) => (scope.add(() => cleanup()), throwing(broken)());
    expect(() => connect({ open, send() {} })).toThrow(broken);
    expect(cleanup).toHaveBeenCalledOnce();
    for (const partial of [undefined, { open }, { send() {} }])
      expect(() => connect(partial)).toThrow(/^transport must be/);
  });

  it('as it sends ends the link', async () => {
    const { link, end } = played();
    end.send = throwing(broken);
    expect((await rejection(link.execute('a'))).cause).toBe(broken);
  });

  it('as it stops is reported, to the console if onError throws too', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    const transport = { open: (_, scope) => scope.add(throwing(broken)), send() {} };
    const link = connect(transport, {
      onError: (cause) => throwing(new Error('again', { cause }))(),
    });
    link.dispose();
    await link.closed;
    expect(log.mock.calls).toMatchObject([[{ cause: broken }]]);
    log.mockRestore();
  });
});

describe('a call', () => {
  it('is refused with the reason while either side drains', async () => {
    const { link, far } = serving({ never });
    link.execute('never').catch(() => {});
    void link.disposeAsync();
    await far.ready.then(turn).then(turn);
    await expect(link.execute('a')).rejects.toThrow('closed. It is being disposed.');
    await expect(far.execute('a')).rejects.toThrow('closed. The other side is disposing it.');
  });

  it('sends nothing after its answer, its cancel or the goodbye', async () => {
    const finish = [];
    const hold = () => new Promise((resolve, reject) => finish.push(resolve, reject));
    const { link, end, receive } = played({ commands: new CommandMap({ hold }) });
    receive(['call', 1, 'hold', []], ['call', 2, 'hold', []], ['cancel', 1, {}], ['cancel', 2, {}]);
    finish[0]('late');
    finish[3]('late');
    const { signal } = new AbortController();
    const call = link.call('far', [signal], { signal });
    receive(['result', 1], ['result', 1], ['error', 1, {}]);
    await call.then(turn);
    link.events.on('a', () => {});
    link.dispose();
    await turn();
    expect(end.log.map(([type]) => type)).toEqual(['call', 'listen', 'close']);
  });

  it('does not run if it is cancelled while its schema takes its time', async () => {
    const execute = vi.fn();
    const schema = z.tuple([]).refine(() => settled().then(() => true));
    const { receive } = played({ commands: new CommandMap({ slow: { schema, execute } }) });
    receive(['call', 1, 'slow', []], ['cancel', 1, {}], ['call', 2, 'slow', []]);
    await vi.waitUntil(() => execute.mock.calls.length > 0);
    await settled().then(settled);
    expect(execute).toHaveBeenCalledOnce();
  });

  it('goes through any dispatch that it is given', async () => {
    class Logged extends CommandMap {
      dispatch = async (name) => `overridden ${name}`;
    }
    for (const commands of [new Logged(), { dispatch: new Logged().dispatch }])
      expect(await pair({ commands }).link.execute('a')).toBe('overridden a');
  });

  it('refuses bad options before anything is sent', async () => {
    const { link, end } = played();
    await expect(link.call('a', [], 1)).rejects.toThrow('options must be an object');
    await expect(link.call('a', [], { scope: {} })).rejects.toThrow('scope must be a Scope');
    link.call('a', [], { scope: new Scope() }).catch(() => {});
    expect(end.log).toEqual([['call', 1, 'a', []]]);
  });
});

describe('a malformed message', () => {
  const call = (values, slots) => ['call', 2, 'echo', values, slots];
  const [tooMany, gap] = [Array(10_001).fill(0), Array(1)];

  it.each([
    ['"text" is no message', 'text'],
    ['it has a gap', undefined],
    ['field 1 of a "call" is wrong', ['call', 1.5]],
    ['field 2 of a "callback" is wrong', ['callback', 1, '0']],
    ['field 1 of a "hello" is wrong', ['hello', 1, 'a']],
    ['field 1 of a "hello" is wrong', ['hello', [1, '2'], 'a']],
    ['field 1 of a "hello" is wrong', ['hello', Array(100).fill(1), 'a']],
    ['field 2 of a "hello" is wrong', ['hello', [1], 5]],
    ['field 2 of a "listen" is wrong', ['listen', 2, null]],
    ['field 2 of a "listen" is wrong', ['listen', 2, 'a']],
    ['listener 1 is there already', ['listen', 1, {}]],
    ['a listener has no name', ['listen', 2, { name: {} }]],
    ['a listener has no name', ['listen', 2, { match: gap }]],
    ['call 1 is under way already', ['call', 1, 'echo', []]],
    ['a call has no name', ['call', 2, {}, []], 'answered'],
    ['its values are no array of at most 10000', call('a'), 'answered'],
    ['its values are no array of at most 10000', call(tooMany), 'answered'],
    ['its slots are no array', call([], 1), 'answered'],
    ['a slot has no value', call([1], [['0', null, 'undefined']]), 'answered'],
    ['a slot has no place', call(['text'], [[0, 'length', 'undefined']]), 'answered'],
    ['a slot has no place', call([[1]], [[0, 'length', 'undefined']]), 'answered'],
    ['a slot has no place', call([{}], [[0, 'toString', 'undefined']]), 'answered'],
    ['a slot is of no kind that may be there', call([1], [[0, null, 'buffer']]), 'answered'],
    ['a slot is of no kind that may be there', call([Buffer.of(1)], [[0, null, 'x']]), 'answered'],
    ['a slot is of no kind that may be there', ['event', 'a', [1], [[0, null, 'function']]]],
  ])('is reported as: %s (%#)', async (fault, message, answered = '') => {
    const commands = new CommandMap({ echo: never });
    const { end, errors, receive } = played({ commands, events: new EventDispatcher() });
    receive(['call', 1, 'echo', []], ['listen', 1, { name: 'a' }], ['unlisten', 5], message);
    await turn();
    const text = `The other side of a link sent a malformed message: ${fault}.`;
    expect(errors).toMatchObject([{ message: text }]);
    expect(end.log).toMatchObject(answered ? [['error', 2, { message: text }]] : []);
  });

  it('fails the call whose result it is', async () => {
    const { link, errors, receive } = played();
    const failure = rejection(link.execute('a'));
    receive(['result', 1, null, 'slots']);
    expect(errors).toEqual([await failure]);
  });
});
