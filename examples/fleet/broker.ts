// A NATS broker of one's own, on a free loopback port. The tests and benchmarks start theirs with it too.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { delimiter } from 'node:path';

const HOW_TO_INSTALL = `nats-server is not installed. To get it:
  Debian or Ubuntu:  sudo apt-get install nats-server
  macOS:             brew install nats-server`;

export interface Broker {
  readonly url: string;
  readonly port: number;
  /** Where other brokers reach it, if it is part of a cluster. */
  readonly route: string | undefined;
  /** What it printed as it started. */
  readonly log: string;
  /** Sends it a signal: SIGUSR2 for lame duck mode, or SIGHUP to read its settings again. */
  signal(name: NodeJS.Signals): void;
  /** Kills it, and resolves once it has gone. */
  stop(): Promise<void>;
}

/** `args` go to nats-server. With no `port`, it picks a free one. */
export async function startBroker(args: string[] = [], port = -1): Promise<Broker> {
  const child = spawn(
    process.env.NATS_SERVER ?? 'nats-server',
    ['-a', '127.0.0.1', '-p', String(port), ...args],
    {
      // Debian keeps it in a folder that is not on every user's path.
      env: { ...process.env, PATH: `${process.env.PATH}${delimiter}/usr/sbin` },
      stdio: ['ignore', 'ignore', 'pipe'],
    },
  );
  const kill = (): void => void child.kill('SIGKILL');
  process.once('exit', kill);
  const ended = once(child, 'close').finally(() => process.off('exit', kill));

  const wanted = args.includes('--cluster') ? ['client', 'route'] : ['client'];
  let log = '';
  const address = (kind: string): string | undefined =>
    new RegExp(`Listening for ${kind} connections on (\\S+)\n`).exec(log)?.[1];
  await new Promise<void>((resolve, reject) => {
    child.stderr.on('data', (text) => {
      log += text;
      if (wanted.every(address)) resolve();
    });
    ended.then(
      () => reject(new Error(`nats-server did not start:\n${log}`)),
      (error) => reject(error.code === 'ENOENT' ? new Error(HOW_TO_INSTALL) : error),
    );
  });
  child.stderr.removeAllListeners('data');

  const url = `nats://${address('client')}`;
  return {
    url,
    port: Number(new URL(url).port),
    route: address('route') && `nats://${address('route')}`,
    log,
    signal: (name) => void child.kill(name),
    stop: async () => void (kill(), await ended),
  };
}
