import { connect, frame, port, webSocket } from 'callwire/remote';
import { runRule } from '../../extensions/remote/rules/run.js';

// Another site, and so another process.
const origin = location.origin.replace('127.0.0.1', 'localhost');

const hosts = {
  worker: {
    launch(late, { serves } = {}) {
      const name = JSON.stringify({ late, serves });
      const worker = new Worker(
        new URL('./far.js', import.meta.url),
        /* @vite-ignore */ { type: 'module', name },
      );
      return {
        transport: () => port(worker),
        // Once the two have met it is ended behind the link's back, so that only the lock can tell.
        kill: ({ early } = {}) => (early ? worker : Worker.prototype).terminate.call(worker),
        post: (raw) => worker.postMessage(raw),
      };
    },
  },
  iframe: {
    launch(late, { serves } = {}) {
      const element = document.createElement('iframe');
      element.name = JSON.stringify({ late, serves, origin: location.origin });
      element.src = `${origin}/far.html`;
      const far = document.body.appendChild(element).contentWindow;
      return {
        element,
        transport: () => frame(far, { origin }),
        kill: () => element.remove(),
        post: (raw) => far.postMessage(raw, origin),
      };
    },
  },
};

Object.assign(window, {
  connect,
  frame,
  port,
  webSocket,
  hosts,
  run: (host, name) => runRule(name, hosts[host]),
});
