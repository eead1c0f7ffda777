import type { Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';

/** Returns a cleanup that makes each connection's current response its last. */
export function endKeepAlive(server: Server): () => void {
  const latest = new Map<Socket, ServerResponse | undefined>();
  server.on('connection', (socket) => {
    latest.set(socket, undefined);
    socket.on('close', () => latest.delete(socket));
  });
  server.prependListener('request', ({ socket }, response) => latest.set(socket, response));
  return () => {
    for (const [socket, response] of latest) {
      if (!response || response.writableFinished) socket.destroySoon();
      else if (response.headersSent) response.on('finish', () => socket.destroySoon());
      else response.setHeader('connection', 'close');
    }
  };
}
