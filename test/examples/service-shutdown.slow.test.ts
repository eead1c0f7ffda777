import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { startNode } from '../harness/project';

/** Starts the service, and a request that the service has taken and whose body is yet to come. */
async function serviceWithRequestInFlight(settings) {
  const env = { ...process.env, ...settings };
  const service = startNode(['--import', 'tsx', 'examples/service/main.ts'], { env });
  const [, url] = await service.printed(/curl (\S+)\/live/);
  const status = async (path) => (await fetch(url + path)).status;
  const inFlight = request(`${url}/commands`, {
    method: 'POST',
    headers: { expect: '100-continue' },
  });
  await once(inFlight, 'continue');
  return { ...service, status, inFlight };
}

const steps = (stdout) => stdout.match(/^(Opened|Closed|Stopping).*/gm);

it('on SIGTERM fails readiness, finishes what is in flight, closes in reverse and exits 0', async () => {
  const { child, printed, ended, status, inFlight } = await serviceWithRequestInFlight({
    GRACE_MS: '2000',
    TIMEOUT_MS: '60000',
  });
  expect([await status('/live'), await status('/ready')]).toEqual([200, 200]);

  child.kill('SIGTERM');
  await printed(/Stopping/);
  expect([await status('/ready'), await status('/live')]).toEqual([503, 200]);
  await expect
    .poll(() => status('/live').catch(() => 'closed'), { timeout: 30_000 })
    .toBe('closed');

  const [response] = await once(inFlight.end('{"name": "set", "args": ["a", 1]}'), 'response');
  expect([response.statusCode, await json(response)]).toEqual([200, { result: null }]);
  const { stdout, ...end } = await ended;
  expect(end).toEqual({ status: 0, stderr: '' });
  expect(steps(stdout).join(' ')).toBe(
    'Opened the database. Opened the store. Stopping. Closed the store. Closed the database.',
  );
});

it('names a stuck cleanup, closes the rest and exits 1', async () => {
  const { child, ended, inFlight } = await serviceWithRequestInFlight({
    GRACE_MS: '0',
    TIMEOUT_MS: '1000',
  });
  inFlight.on('error', () => {});
  child.kill('SIGTERM');
  const { stdout, ...end } = await ended;
  expect(end).toEqual({
    status: 1,
    stderr: 'TimeoutError: The cleanup "Server" took more than 1000 ms, and was left behind.\n',
  });
  expect(steps(stdout).at(-1)).toBe('Closed the database.');
});

it('sends the receipt of every order that it has accepted, though SIGTERM comes under load', async () => {
  const env = { ...process.env, GRACE_MS: '0', SLOW_MS: '50' };
  const { child, printed, ended } = startNode(['--import', 'tsx', 'examples/service/main.ts'], {
    env,
  });
  const [, url] = await printed(/curl (\S+)\/live/);
  const accepted = [];
  async function client() {
    const body = '{"name": "order", "args": ["tea"]}';
    for (let count = 0; count < 1000; count++) {
      const response = await fetch(`${url}/commands`, { method: 'POST', body });
      if (accepted.push((await response.json()).result) === 200) child.kill('SIGTERM');
    }
  }
  await Promise.allSettled(Array.from({ length: 20 }, client));

  const { stdout, ...end } = await ended;
  const receipts = Array.from(stdout.matchAll(/receipt for order (\d+)/g), ([, order]) => +order);
  expect(end).toEqual({ status: 0, stderr: '' });
  expect(stdout).toMatch(/^Slow: listener ordered: charge took \d+ ms/m);
  expect(receipts).toEqual(expect.arrayContaining(accepted));
  expect(stdout).toMatch(/Stopping.*Sent the receipt.*Closed the database.\n$/s);
});
