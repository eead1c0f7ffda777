import { afterAll, beforeAll, expect, it } from 'vitest';
import { reserveDatabase, startService } from '../../examples/service/service';

let database, service, url;

async function request(path, body?) {
  const response = await fetch(url + path, body === undefined ? {} : { method: 'POST', body });
  return {
    status: response.status,
    type: response.headers.get('content-type'),
    body: await response.json(),
  };
}
const command = (name, ...args) => request('/commands', JSON.stringify({ name, args }));

beforeAll(async () => {
  database = await reserveDatabase();
  const starting = startService({ port: 0, databasePort: database.port, capacity: 2 });
  setTimeout(database.start, 250);
  service = await starting;
  url = `http://127.0.0.1:${service.server.address().port}`;
});

afterAll(async () => {
  await service.scope.disposeAsync();
  database.stop();
});

it('starts after retrying the database, and runs the dependent check after it', () => {
  const { results } = service.report;
  expect(results.map(({ name }) => name)).toEqual(['headroom', 'database', 'store']);
  expect(results[1].attempts).toBeGreaterThan(1);
});

it('does not start without its database', async () => {
  const { port } = await reserveDatabase();
  await expect(startService({ port: 0, databasePort: port, capacity: 1 })).rejects.toThrow(
    /"database" \(connect ECONNREFUSED/,
  );
});

it.each([
  ['{"name": "sett"}', 404, /Did you mean "set"/],
  ['{"name": "constructor"}', 404, /Unknown command/],
  ['{"name": "set", "args": ["a", "one"]}', 400, /args\[1\]/],
  ['{"name": ', 400, /must be JSON/],
  ['null', 400, /must be JSON/],
  [' '.repeat(1e6), 413, /at most 16384 bytes/],
])('refuses bad request %#', async (body, status, error) => {
  expect(await request('/commands', body)).toMatchObject({
    status,
    body: { error: expect.stringMatching(error) },
  });
});

it('runs commands, and reports pass, then warn, then fail', async () => {
  const type = 'application/health+json';
  await command('set', 'a', 1);
  expect((await command('get', 'a')).body).toEqual({ result: 1 });
  expect(await request('/health')).toMatchObject({ status: 200, type, body: { status: 'pass' } });

  await command('set', 'b', 2);
  expect((await command('set', 'c', 3)).status).toBe(409);
  expect(await request('/health')).toMatchObject({ status: 200, body: { status: 'warn' } });

  database.stop();
  const checks = { store: [{ status: 'fail', output: 'dependency "database" did not pass' }] };
  expect(await request('/health')).toMatchObject({
    status: 503,
    type,
    body: { status: 'fail', checks },
  });
  expect([(await request('/live')).status, (await request('/ready')).status]).toEqual([200, 503]);
  expect((await request('/ready')).body).toEqual({ status: 'fail' });
});
