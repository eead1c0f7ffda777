import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import {
  type AddressInfo,
  createServer as createTcpServer,
  type Server as TcpServer,
} from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  CallbackManager,
  type CallbackReport,
  CommandMap,
  EventDispatcher,
  Scope,
  whenIdle,
} from 'callwire';
import { type Commands, Database, type Events, LOOPBACK, Store } from './components.js';
import { routes } from './http.js';
import { endKeepAlive } from './keep-alive.js';
import { sendReceipts, takeOrders, takePayments } from './orders.js';

const IDLE_MS = 4000;

export interface Settings {
  port: number;
  databasePort: number;
  capacity: number;
  /** How long it goes on serving while it is not ready, so that a load balancer can take note. */
  graceMs?: number;
  log?(line: string): void;
}

export interface Service {
  readonly server: Server;
  readonly report: CallbackReport;
  /** Its `disposeAsync` stops the service. */
  readonly scope: Scope;
}

/** Starts in dependency order once the critical checks have passed, and rejects if they do not. */
export async function startService(settings: Settings): Promise<Service> {
  const { graceMs = 0, log = () => {} } = settings;
  const app = new Scope();
  const work = new Scope(app, { drain: true });
  const checks = new CallbackManager({ strict: true });
  const events = new EventDispatcher<Events>({
    onError: (error, name) => console.error(`A listener of ${name} failed: ${String(error)}`),
  });
  const context = { checks, commands: new CommandMap<Commands>(), events, scope: work, log };
  try {
    const database = new Database(settings.databasePort, context);
    const store = new Store(settings.capacity, database, context);
    const report = await checks.run();
    report.throwIfFailed();

    // A shutdown goes through these from the last to the first. Third, it closes all this.
    await database.open();
    store.open();
    takeOrders(context);
    takePayments(context);
    sendReceipts(database, context);

    // Second, it waits for the last receipt, and for the writes of clients that have hung up.
    app.add(() => whenIdle(work, { timeout: IDLE_MS }));

    // First, it stops taking requests.
    const server = createServer(routes(context, app.signal));
    await listen(server, settings.port);
    app.add(server);
    app.add(endKeepAlive(server));
    app.add(function gracePeriod() {
      log('Stopping.');
      return sleep(graceMs);
    });
    return { server, report, scope: app };
  } catch (error) {
    await app.disposeAsync();
    throw error;
  }
}

/** Stands in for a database: a TCP server with a port of its own, which is down until `start`. */
export async function reserveDatabase(): Promise<{
  port: number;
  start(): Promise<number>;
  stop(): void;
}> {
  const server = createTcpServer((socket) => socket.on('error', () => {}).resume());
  const port = await listen(server, 0);
  await once(server.close(), 'close');
  return { port, start: () => listen(server, port), stop: () => void server.close() };
}

async function listen(server: TcpServer, port: number): Promise<number> {
  await once(server.listen(port, LOOPBACK), 'listening');
  return (server.address() as AddressInfo).port;
}
