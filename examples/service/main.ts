import type { AddressInfo } from 'node:net';
import { formatReport } from 'callwire';
import { traceCallbacks } from 'callwire/debug';
import { reserveDatabase, startService } from './service.js';

const { PORT = 0, GRACE_MS = 500, TIMEOUT_MS = 5000, SLOW_MS = 250 } = process.env;

// It comes first, as it sees only the callbacks that are registered after it.
traceCallbacks(({ title }, run) =>
  run(({ durationMs }) => {
    if (durationMs > Number(SLOW_MS))
      console.log(`Slow: ${title} took ${durationMs.toFixed()} ms.`);
  }),
);

// The database comes up late, so its check has to retry.
const database = await reserveDatabase();
setTimeout(database.start, 350);

const { server, report, scope } = await startService({
  port: Number(PORT),
  databasePort: database.port,
  capacity: 1000,
  graceMs: Number(GRACE_MS),
  log: console.log,
});

async function stop(): Promise<void> {
  try {
    await scope.disposeAsync({ timeout: Number(TIMEOUT_MS), totalTimeout: 25_000 });
    // Nothing is left open, so the process ends by itself.
    database.stop();
  } catch (error) {
    for (const each of error instanceof AggregateError ? error.errors : [error]) {
      console.error(String(each));
    }
    process.exit(1);
  }
}
process.on('SIGTERM', stop).on('SIGINT', stop);

const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
console.log(`
${formatReport(report, { color: process.stdout.isTTY })}

curl ${url}/live
curl ${url}/ready
curl ${url}/commands -d '{"name": "set", "args": ["a", 1]}'
curl ${url}/commands -d '{"name": "order", "args": ["tea"]}'
`);
