// headers, around and info, with the libraries that they are for.
import { ServiceError, Svcm } from '@nats-io/services';
import { headers as natsHeaders } from '@nats-io/transport-node';
import { context, propagation, ROOT_CONTEXT, SpanKind, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { W3CTraceContextPropagator } from '@opentelemetry/core';
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-base';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { UnknownCommandError } from '../../../src';
import { connectNats, serveNats } from '../../../src/extensions/nats';
import {
  client,
  gate,
  newName,
  open,
  pair,
  rejection,
  server,
  sharedBroker,
  until,
} from './support';

const broker = sharedBroker();

it('carries a trace across two services, for each of many calls that wait their turn', async () => {
  const exporter = new InMemorySpanExporter();
  const provider = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
  const tracer = provider.getTracer('test');
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  propagation.setGlobalPropagator(new W3CTraceContextPropagator());
  onTestFinished(() => (context.disable(), propagation.disable()));
  const spanned = (name, options, parent, work) =>
    tracer.startActiveSpan(name, options, parent, (span) => work().finally(() => span.end()));
  const around = ({ name, headers }, next) =>
    spanned(name, { kind: SpanKind.SERVER }, propagation.extract(ROOT_CONTEXT, headers), next);
  const headers = () => {
    const made = {};
    propagation.inject(context.active(), made);
    return made;
  };

  const traceId = () => trace.getActiveSpan().spanContext().traceId;
  const store = await pair(broker, { read: traceId }, { around }, { headers });
  const resize = () => store.link.execute('read');
  const { link } = await pair(broker, { resize }, { around, concurrency: 2 }, { headers });
  const request = () =>
    spanned('page', {}, ROOT_CONTEXT, async () => [traceId(), await link.execute('resize')]);
  const traces = await Promise.all(Array.from({ length: 20 }, request));

  await provider.forceFlush();
  for (const [atCaller, atStore] of traces) {
    expect(atStore).toBe(atCaller);
    const spans = exporter
      .getFinishedSpans()
      .filter((span) => span.spanContext().traceId === atCaller);
    const nameOf = (parent) =>
      spans.find((span) => span.spanContext().spanId === parent?.spanId)?.name;
    expect(spans.map((span) => [span.name, nameOf(span.parentSpanContext)])).toEqual([
      ['read', 'resize'],
      ['resize', 'page'],
      ['page', undefined],
    ]);
  }
});

describe('headers', () => {
  const echoHeaders = { around: ({ headers }) => headers };

  it('are asked for at each call, and arrive as they were given', async () => {
    let calls = 0;
    const headers = () => ({ 'X-Call': String(++calls), user: 'Zoë: a', absent: undefined });
    const { link } = await pair(broker, {}, echoHeaders, { headers });
    for (const call of ['1', '2'])
      expect(await link.execute('any')).toEqual({ 'X-Call': call, user: 'Zoë: a' });
  });

  it("of another language's caller reach around", async () => {
    const { connection, name } = await pair(broker, {}, echoHeaders);
    const headers = natsHeaders();
    for (const value of ['a', 'b']) headers.append('Role', value);
    const reply = await connection.request(
      `${name}.call.any`,
      '{"jsonrpc":"2.0","id":1,"method":"any"}',
      { headers },
    );
    expect(reply.json().result).toEqual({ Role: 'a, b' });
  });

  it.each([
    [() => ({ user: 'a\r\nAdmin: yes' }), /The header "user" must be a string with no line break/],
    [() => ({ user: 1 }), /The header "user" must be a string/],
    [() => ({ 'a:b': 'c' }), /A header's name must be printable ASCII/],
    [() => ({ '': 'c' }), /A header's name must be printable ASCII/],
    [() => new Map([['a', 'b']]), /must be a plain object of strings/],
    [async () => ({}), /must be a plain object of strings/],
    [() => ({ user: 'x'.repeat(2 ** 20) }), /max_payload/],
    [() => expect.fail('No token.'), /No token/],
  ])('that cannot be sent fail their call, which does not run (%#)', async (bad, message) => {
    const [run, headers] = [vi.fn(), vi.fn().mockImplementationOnce(bad)];
    const { link } = await pair(broker, { run }, {}, { headers });
    await expect(link.execute('run')).rejects.toThrow(message);
    await link.execute('run');
    expect(run).toHaveBeenCalledOnce();
  });
});

describe('around', () => {
  it('refuses a caller by throwing, and the command does not run', async () => {
    const erase = vi.fn();
    const around = () => Promise.reject(Object.assign(new RangeError('Not you.'), { status: 403 }));
    const { link } = await pair(broker, { erase }, { around, expose: { fields: ['status'] } });
    const failure = await rejection(link.execute('erase'));
    expect([failure.constructor, failure.status, erase.mock.calls]).toEqual([RangeError, 403, []]);
  });

  it('sees what the call throws, for an unknown command too', async () => {
    const seen = [];
    const around = (_, next) => next().catch((error) => Promise.reject((seen.push(error), error)));
    const { link } = await pair(broker, {}, { around });
    expect(await rejection(link.execute('other'))).toBeInstanceOf(UnknownCommandError);
    expect(seen).toEqual([expect.any(UnknownCommandError)]);
  });

  it('does not run a call that was cancelled while it waited', async () => {
    const [entered, held, run, stop] = [gate(), gate(), vi.fn(), new AbortController()];
    const around = async ({ name }, next) => (
      name === 'run' && (entered.open(), await held),
      next()
    );
    const { link } = await pair(broker, { run, one: () => 1 }, { around });
    const failure = rejection(link.call('run', [], { signal: stop.signal }));
    await entered;
    stop.abort();
    await Promise.all([failure, link.execute('one')]);
    held.open();
    await link.execute('one');
    expect(run).not.toHaveBeenCalled();
  });
});

describe('info', () => {
  const info = { version: '1.4.0', description: 'Resizes photos.' };
  const fail = () => Promise.reject(new Error('Torn,\nbadly.'));

  it('lists each server, its commands and its statistics to the services client', async () => {
    const name = newName();
    const servers = await Promise.all(
      [0, 1].map(() => server(broker, name, { 'a.b': () => 1, fail }, { info })),
    );
    const { link, connection } = await client(broker, name);
    await Promise.allSettled(
      ['a.b', 'a.b', 'fail', 'other'].map((command) => link.execute(command)),
    );
    const tools = new Svcm(connection).client({ strategy: 'timer', maxWait: 500 });
    const ask = async (verb, ...whom) => {
      const answers = [];
      for await (const answer of await tools[verb](...whom)) answers.push(answer);
      return answers;
    };

    const found = await ask('ping');
    expect(found).toMatchObject(Array(2).fill({ name, version: '1.4.0' }));
    expect(await ask('info', name, found[0].id)).toMatchObject([
      {
        ...info,
        id: found[0].id,
        endpoints: [{ subject: `${name}.call.a%2Eb`, queue_group: name }, { name: 'fail' }],
      },
    ]);
    const endpoints = (await ask('stats', name)).flatMap((each) => each.endpoints);
    const sum = (key) => endpoints.reduce((total, each) => total + each[key], 0);
    expect([sum('num_requests'), sum('num_errors')]).toEqual([3, 1]);
    await servers[0].service.disposeAsync();
    expect(await ask('ping', name)).toHaveLength(1);
  });

  it('is not answered for by a server that has stopped, though the question was on its way', async () => {
    const name = newName();
    const { service, connection } = await server(broker, name, { fail }, { info });
    const answers = [];
    connection.subscribe('answers.>', { callback: (_, answer) => answers.push(answer.string()) });
    const link = 'answers.link.callwire1';
    const ask = () => {
      const ping = { jsonrpc: '2.0', method: 'rpc.ping', params: { link, upTo: 0 } };
      connection.publish(`$SRV.PING.${name}`, '', { reply: 'answers.tool' });
      connection.publish(`${name}.servers`, JSON.stringify(ping), { reply: `${link}.0` });
    };
    ask();
    await until(() => answers.length === 2);
    ask();
    service.dispose();
    await connection.flush();
    await connection.flush();
    expect(answers.slice(2)).toEqual([]);
  });

  it.each([
    [info, { code: 500, message: 'Torn, badly.' }],
    [undefined, null],
  ])(
    "gives a failure the services API's headers, only when it is there (%#)",
    async (info, expected) => {
      const { connection, name, link } = await pair(broker, { fail }, { info });
      const reply = await connection.request(
        `${name}.call.fail`,
        '{"jsonrpc":"2.0","id":1,"method":"fail"}',
      );
      const error = ServiceError.toServiceError(reply);
      expect(error && { code: error.code, message: error.message }).toEqual(expected);
      await expect(link.execute('fail')).rejects.toThrow('Torn,\nbadly.');
    },
  );
});

it.each([
  ['photos', { info: { version: '1' } }, /info.version must be a semantic version/],
  ['my photos', { info: { version: '1.0.0' } }, /With info, name must be made of letters/],
  ['photos', { around: {} }, /around must be a function/],
  ['photos', { headers: { a: 'b' } }, /headers must be a function/],
])('refuses bad options (%#)', async (name, options, message) => {
  const join = options.headers ? connectNats : serveNats;
  const connection = await open(broker);
  await expect(async () => join(connection, name, options)).rejects.toThrow(message);
});
