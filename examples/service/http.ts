import type { IncomingMessage, RequestListener } from 'node:http';
import {
  CommandDisabledError,
  InvalidArgumentsError,
  toHealthJson,
  UnknownCommandError,
} from 'callwire';
import { z } from 'zod';
import type { Context } from './components.js';

const HEALTH_JSON = 'application/health+json';
const MAX_BODY_BYTES = 16_384;

const Envelope = z.object({ name: z.string(), args: z.array(z.unknown()).default([]) });

class BadBodyError extends Error {}
class BodyTooLargeError extends Error {}

const STATUSES = [
  [BadBodyError, 400],
  [InvalidArgumentsError, 400],
  [UnknownCommandError, 404],
  [CommandDisabledError, 409],
  [BodyTooLargeError, 413],
] as const;

type Reply = [status: number, body: unknown, type?: string];

/** Serves GET /live, /ready and /health, and POST /commands with a body of { name, args }. */
export function routes({ checks, commands }: Context, stopping: AbortSignal): RequestListener {
  // `stopping` aborts as a shutdown begins, and no run with an aborted signal is ok.
  async function probe(details: boolean, tags?: string[]): Promise<Reply> {
    const report = await checks.run({ tags, concurrency: 4, signal: stopping });
    const health = toHealthJson(report, { details });
    return [health.status === 'fail' ? 503 : 200, health, HEALTH_JSON];
  }

  async function answer(request: IncomingMessage): Promise<Reply> {
    const route = `${request.method} ${request.url?.split('?')[0]}`;
    // A process that can answer is alive. A lost database is no reason to restart it.
    if (route === 'GET /live') return [200, { status: 'pass' }, HEALTH_JSON];
    // Outsiders can reach this one, and a failure's message may name hosts and users.
    if (route === 'GET /ready') return probe(false, ['ready']);
    // This one is for operators. Keep it behind your gateway.
    if (route === 'GET /health') return probe(true);
    if (route !== 'POST /commands') {
      return [404, { error: 'Use GET /live, /ready or /health, or POST /commands.' }];
    }
    const { name, args } = await readCommand(request);
    return [200, { result: (await commands.dispatch(name, args)) ?? null }];
  }

  return async (request, response) => {
    const [status, body, type = 'application/json'] = await answer(request).catch(toReply);
    response.writeHead(status, { 'content-type': type }).end(JSON.stringify(body));
  };
}

async function readCommand(request: IncomingMessage): Promise<z.infer<typeof Envelope>> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  // What is past the limit is read and dropped, so that the client lives to hear the answer.
  for await (const chunk of request) {
    bytes += chunk.length;
    if (bytes <= MAX_BODY_BYTES) chunks.push(chunk);
  }
  if (bytes > MAX_BODY_BYTES)
    throw new BodyTooLargeError(`A body may have at most ${MAX_BODY_BYTES} bytes.`);
  try {
    return Envelope.parse(JSON.parse(new TextDecoder().decode(Buffer.concat(chunks))));
  } catch {
    throw new BadBodyError('The body must be JSON, like {"name": "get", "args": ["a"]}.');
  }
}

function toReply(error: Error): Reply {
  const known = STATUSES.find(([Kind]) => error instanceof Kind);
  if (!known) console.error(error);
  return known ? [known[1], { error: error.message }] : [500, { error: 'Internal error.' }];
}
