import { WebSocket, WebSocketServer } from 'ws';

const next = (emitter, name) => new Promise((resolve) => emitter.once(name, resolve));

export async function run(note) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  server.on('connection', (socket) =>
    socket.on('message', function (data) {
      this.send(`echo ${data}`);
    }),
  );
  await next(server, 'listening');
  const client = new WebSocket(`ws://127.0.0.1:${server.address().port}`);
  // These two look through `listeners()` for functions that they have marked.
  client.onmessage = () => note('replaced');
  client.onmessage = ({ data }) => note(data);
  await next(client, 'open');
  client.send('hello');
  await next(client, 'message');
  client.close(1000);
  note(await next(client, 'close'));
  server.close();
  return client;
}
