const ALIASES = {
  events: 'callwire/emitter',
  'node:events': 'callwire/emitter',
  eventemitter3: 'callwire/eventemitter3',
};

/** A program of packages/, bundled with its package's own emitter, and with ours in its place. */
function bothWays(name) {
  const setup = (alias) => async () => {
    const { importBundled } = await import('../support/app-bundle.js');
    const contents = `export { default } from '../packages/${name}.js';`;
    // Phaser's source asks for a WebGL debugger that it does not install.
    const program = await importBundled(contents, {
      alias: { ...alias, phaser3spectorjs: 'data:text/javascript,' },
    });
    return { warmUpMs: 1500, ...(await program.default()) };
  };
  return { callwire: setup(ALIASES), original: setup({}) };
}

export default {
  unit: 'ns an operation',
  rows: {
    'p-queue: a task': bothWays('p-queue'),
    'xml2js: a small document': bothWays('xml2js'),
    'ws: an echo on loopback': bothWays('ws'),
    'readable-stream: 20 chunks through 3 new streams': bothWays('readable-stream'),
    'Phaser: one of 1,000 sprites, for 10 frames': bothWays('phaser'),
  },
  ratios: { 'original ÷ callwire': (row) => row.original / row.callwire },
};
