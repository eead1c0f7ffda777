// What crosses as on any link, and what the services API and JSON-RPC expect.
import { runInNewContext } from 'node:vm';
import { headers } from '@nats-io/transport-node';
import * as devalue from 'devalue';
import { expect, it } from 'vitest';
import { RemoteError } from '../../../src/extensions/nats';
import { client, never, newName, open, pair, rejection, sharedBroker, until } from './support';

const broker = sharedBroker();

class Photo {
  size = { width: 3 };
  area() {}
}

it.each([undefined, devalue])(
  'sends an instance, and an object of another realm, as its data (codec %#)',
  async (codec) => {
    const { link } = await pair(
      broker,
      { echo: (value) => [value, new Photo()] },
      { codec },
      { codec },
    );
    const data = { size: { width: 3 } };
    for (const value of [new Photo(), runInNewContext('({ size: { width: 3 } })')]) {
      expect(await link.execute('echo', { value })).toStrictEqual([{ value: data }, data]);
    }
  },
);

it('still refuses what JSON would change, in good English', async () => {
  const { link } = await pair(broker, {});
  await expect(link.execute('any', new ArrayBuffer(1))).rejects.toThrow(
    'args[0] is an ArrayBuffer, which JSON',
  );
  await expect(link.execute('any', new URL('nats://a'))).rejects.toThrow(
    'args[0] is a URL, which JSON',
  );
});

it('lets no value past 1,000 deep reach a handler', async () => {
  const { name, connection } = await pair(broker, { one: () => 1 });
  const params = `[${'['.repeat(200_000)}${']'.repeat(200_000)}]`;
  const response = await connection.request(
    `${name}.call.one`,
    `{"jsonrpc":"2.0","id":1,"method":"one","params":${params}}`,
    { timeout: 10_000 },
  );
  expect(response.json().error.message).toMatch('nested more than 1000 deep');
});

it.each(['1.0', '1e2', '-0', '10.50', '7'])('answers the id %s digit for digit', async (id) => {
  const { name, connection } = await pair(broker, { one: () => 1 });
  for (const request of [
    `{"jsonrpc":"2.0","id":${id},"method":"one"}`,
    `{"method":"one", "id": ${id}, "jsonrpc":"2.0"}`,
  ]) {
    const response = await connection.request(`${name}.call.one`, request);
    expect(response.string()).toBe(`{"jsonrpc":"2.0","id":${id},"result":1}`);
  }
});

it('counts a call whose caller gave up, running or waiting, once', async () => {
  const { name, link, connection } = await pair(
    broker,
    { hang: never },
    { info: { version: '1.0.0' }, concurrency: 1 },
  );
  await Promise.all([1, 2].map(() => rejection(link.call('hang', [], { timeout: 50 }))));
  const stats = async () => (await connection.request(`$SRV.STATS.${name}`)).json().endpoints[0];
  await until(async () => (await stats()).num_requests >= 2);
  expect(await stats()).toMatchObject({ num_requests: 2, num_errors: 0 });
});

it.each(['', 'Details', '{"reason":1}'])(
  "gives the error in another server's headers, with the body %j",
  async (body) => {
    const name = newName();
    const [{ link, errors }, bare] = [await client(broker, name), await open(broker)];
    const failure = headers();
    failure.set('Nats-Service-Error', 'Out of stock');
    failure.set('Nats-Service-Error-Code', '409');
    bare.subscribe(`${name}.call.*`, {
      callback: (_, request) => request.respond(body, { headers: failure }),
    });
    await bare.flush();
    const error = await rejection(link.execute('order'));
    expect(error).toBeInstanceOf(RemoteError);
    expect([error.message, error.code, error.cause, errors]).toEqual([
      'Out of stock',
      409,
      body || undefined,
      [],
    ]);
  },
);
