import { once } from 'node:events';
import express from 'express';
import { expect, it, onTestFinished } from 'vitest';
import { _rest, bind, bindMethod } from '../../src';
import { EventEmitter } from '../../src/extensions/emitter';

// Express knows an error handler by its four parameters.
const errors = {
  status: 418,
  handle(error, request, response, next) {
    return response.headersSent ? next(error) : response.status(this.status).send(error.message);
  },
};
const withStatus = (status, error, request, response, next) =>
  errors.handle.call({ status }, error, request, response, next);

async function urlOf(app) {
  const server = app.listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

it.each([
  ['by name', bindMethod(errors, 'handle')],
  ['by function', bindMethod(errors, errors.handle)],
  ['with _rest', bind(withStatus, 418, _rest)],
])('passes for an error handler, bound %s', async (_, handler) => {
  const app = express().get('/broken', () => {
    throw new Error('why');
  });
  const url = await urlOf(app.use(handler));
  const [broken, missing] = await Promise.all([fetch(`${url}/broken`), fetch(`${url}/missing`)]);
  expect([broken.status, await broken.text(), missing.status]).toEqual([418, 'why', 404]);
});

it('takes an app, which has a bind of its own, as a listener', async () => {
  const emitter = new EventEmitter().on(
    'request',
    express().get('/', (_, response) => response.send('hi')),
  );
  const url = await urlOf(
    express().use((request, response) => emitter.emit('request', request, response)),
  );
  expect(await (await fetch(url)).text()).toBe('hi');
});
