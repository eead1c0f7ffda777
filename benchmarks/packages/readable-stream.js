import { PassThrough, Readable, Writable } from 'readable-stream';
import { expectEqual } from '../support/listeners.js';

const [PIPELINES, CHUNKS] = [20, 20];

export default () => {
  let written = 0;
  function pipeline(resolve) {
    let left = CHUNKS;
    const source = new Readable({ objectMode: true, read: () => source.push(left-- || null) });
    const sink = new Writable({ objectMode: true, write: (_, __, next) => (written++, next()) });
    source
      .pipe(new PassThrough({ objectMode: true }))
      .pipe(sink)
      .on('finish', resolve);
  }
  return {
    operations: PIPELINES,
    async run() {
      for (let count = 0; count < PIPELINES; count++) await new Promise(pipeline);
    },
    check: (runs) => expectEqual(written, runs * PIPELINES * CHUNKS),
  };
};
