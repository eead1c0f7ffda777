import { WebSocket, WebSocketServer } from 'ws';
import { expectEqual } from '../support/listeners.js';

const MESSAGES = 500;

export default async () => {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  server.on('connection', (peer) => peer.on('message', (data) => peer.send(data)));
  await new Promise((resolve) => server.once('listening', resolve));
  const socket = new WebSocket(`ws://127.0.0.1:${server.address().port}`);
  await new Promise((resolve) => socket.once('open', resolve));
  let [echoes, done] = [0];
  socket.on('message', () => ++echoes % MESSAGES === 0 && done());
  return {
    operations: MESSAGES,
    run() {
      for (let count = 0; count < MESSAGES; count++) socket.send('tick');
      return new Promise((resolve) => (done = resolve));
    },
    check: (runs) => expectEqual(echoes, runs * MESSAGES),
  };
};
