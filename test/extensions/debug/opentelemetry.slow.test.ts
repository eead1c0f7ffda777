// The recipe of docs/debugging.md, on the real SDK and the packed package.
import { transformSync } from 'esbuild';
import { expect, it } from 'vitest';
import { blocks } from '../../harness/docs';
import { consumerProject } from '../../harness/project';

const project = consumerProject(
  'fastify',
  ...['api', 'sdk-trace-base', 'context-async-hooks'].map((name) => `@opentelemetry/${name}`),
);

const MAIN = `
  import { setTimeout as sleep } from 'node:timers/promises';
  import { context, trace } from '@opentelemetry/api';
  import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
  import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base';
  import { EventDispatcher, Scope, whenIdle } from 'callwire';
  import Fastify from 'fastify';
  import './tracing.js';

  const exporter = new InMemorySpanExporter();
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }));

  const [events, scope] = [new EventDispatcher({ onError() {} }), new Scope(undefined, { drain: true })];
  events.on('ordered', async function charge(url) { await sleep(5); events.emit('paid', url); }, { scope });
  events.on('paid', async function sendReceipt(url) { if (url === '/bad') throw new Error('no paper'); }, { scope });
  const fastify = Fastify().get('/*', async ({ url }) =>
    trace.getTracer('http').startActiveSpan(url, (span) => (events.emit('ordered', url), span.end(), 'ok')),
  );
  await Promise.all(['/good', '/bad'].map((url) => fastify.inject(url)));
  await whenIdle(scope);

  const byId = new Map(exporter.getFinishedSpans().map((span) => [span.spanContext().spanId, span]));
  const path = (span) => (span ? [...path(byId.get(span.parentSpanContext?.spanId)), span.name] : []);
  console.log(JSON.stringify(Object.fromEntries([...byId.values()].map((span) => [path(span).join(' > '), span.status]))));`;

it("nests the spans of a cascade under each request's, and marks the one that failed", () => {
  const { code } = blocks.find(({ file }) => file === 'tracing');
  project.write({ 'tracing.js': transformSync(code, { loader: 'ts' }).code, 'main.js': MAIN });
  expect(JSON.parse(project.run('main.js'))).toEqual({
    '/good': { code: 0 },
    '/good > listener ordered: charge': { code: 0 },
    '/good > listener ordered: charge > listener paid: sendReceipt': { code: 0 },
    '/bad': { code: 0 },
    '/bad > listener ordered: charge': { code: 0 },
    '/bad > listener ordered: charge > listener paid: sendReceipt': {
      code: 2,
      message: 'Error: no paper',
    },
  });
});
