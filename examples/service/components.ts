// Each component registers its own checks, commands and cleanups; the service knows none of them.
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { promisify } from 'node:util';
import {
  bindMethod,
  type CallbackCall,
  type CallbackManager,
  type CommandMap,
  type EventDispatcher,
  type RetryPolicy,
  type Scope,
} from 'callwire';
import { z } from 'zod';

export const LOOPBACK = '127.0.0.1';

export interface Commands {
  set(key: string, value: number): Promise<void>;
  get(key: string): number | null;
  /** Gives the number of the order at once. The payment and the receipt follow. */
  order(item: string): number;
}

export interface Events {
  ordered: [order: number, item: string];
  paid: [order: number, item: string];
}

/** What every component is given. */
export interface Context {
  readonly checks: CallbackManager;
  readonly commands: CommandMap<Commands>;
  readonly events: EventDispatcher<Events>;
  /** It ends only once the service has stopped taking requests, and is idle. */
  readonly scope: Scope;
  log(line: string): void;
}

const READY = ['ready'];

/** Waits longer each time for a database that is not up yet. Trying again would mend no other error. */
const whileStarting: RetryPolicy = (attempt, error) => {
  const { code, name } = error as NodeJS.ErrnoException;
  return (code === 'ECONNREFUSED' || name === 'TimeoutError') && 10 * 2 ** attempt;
};

export class Database {
  #socket: Socket | undefined;

  constructor(
    private readonly port: number,
    private readonly context: Context,
  ) {
    const { checks, scope } = context;
    checks.register(bindMethod(this, this.#ping), {
      // Probes that overlap share one ping.
      maxAge: 0,
      name: 'database',
      tags: READY,
      scope,
      timeout: 1000,
      retries: 6,
      retryDelay: whileStarting,
    });
  }

  async open(): Promise<void> {
    const { scope, log } = this.context;
    const socket = (this.#socket = await this.#connect());
    socket.on('error', (error) => log(`Lost the database: ${error.message}`));
    log('Opened the database.');
    scope.add(async function closeDatabase() {
      if (!socket.closed) await once(socket.end().resume(), 'close');
      log('Closed the database.');
    });
  }

  async write(record: unknown): Promise<void> {
    if (!this.#socket) throw new Error('The database is not open.');
    await promisify<string>(this.#socket.write.bind(this.#socket))(`${JSON.stringify(record)}\n`);
  }

  async #ping({ signal }: CallbackCall): Promise<void> {
    (await this.#connect(signal)).destroy();
  }

  async #connect(signal?: AbortSignal): Promise<Socket> {
    const socket = connect({ host: LOOPBACK, port: this.port, signal });
    await once(socket, 'connect');
    return socket;
  }
}

export class Store {
  readonly #values = new Map<string, number>();

  constructor(
    private readonly capacity: number,
    private readonly database: Database,
    private readonly context: Context,
  ) {
    const { checks, scope } = context;
    checks.register(bindMethod(this, this.#store), { after: ['database'], tags: READY, scope });
    checks.register(bindMethod(this, this.#headroom), { critical: false, priority: -1, scope });
  }

  open(): void {
    const { commands, scope, log } = this.context;
    const key = z.string().min(1).max(100);
    scope.add(() => log('Closed the store.'));
    commands.register(
      'set',
      {
        schema: z.tuple([key, z.number()]),
        canExecute: (name) => this.#values.has(name) || this.#values.size < this.capacity,
        execute: (name, value) => {
          this.#values.set(name, value);
          return this.database.write([name, value]);
        },
      },
      { scope },
    );
    commands.register(
      'get',
      { schema: z.tuple([key]), execute: (name) => this.#values.get(name) ?? null },
      { scope },
    );
    log('Opened the store.');
  }

  #store(): string {
    return `${this.#values.size} values`;
  }

  #headroom(): void {
    if (this.#values.size >= this.capacity) throw new Error('the store is full');
  }
}
