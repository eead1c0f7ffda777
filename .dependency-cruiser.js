// The architecture as rules: imports run downwards, and no files import one another in a circle,
// by types either. An import that no rule allows is an error, so a new folder must be listed here.
const SUPPORT = ['support'];
const LIFETIME = ['core/lifetime', 'core/handles', ...SUPPORT];
const CORE = ['core', ...SUPPORT];
const FIVE = ['bind', 'events', 'delegates', 'commands', 'checks', ...CORE];

/** What each folder of src/ may import besides itself. */
const MAY_IMPORT = {
  support: [],
  'core/handles': SUPPORT,
  'core/lifetime': LIFETIME,
  // The list needs no lifetime, so an emitter can be small.
  'core/dispatch/list': SUPPORT,
  'core/dispatch/tiers': ['core/dispatch/list', ...SUPPORT],
  'core/dispatch/routing': ['core/dispatch/list', ...LIFETIME],
  bind: SUPPORT,
  events: CORE,
  delegates: CORE,
  checks: ['events', ...CORE],
  commands: ['bind', 'events', ...CORE],
  'extensions/emitter': ['events', ...CORE],
  'extensions/debug': CORE,
  'extensions/tsyringe': FIVE,
  'extensions/time': CORE,
  'extensions/scene': ['extensions/time', 'events', ...CORE],
  // No entry, but what the next two share.
  'extensions/links': ['extensions/debug', ...FIVE],
  'extensions/remote': ['extensions/links', ...FIVE],
  'extensions/nats': ['extensions/links', ...FIVE],
};

const inFolders = (folders) => ({ path: `^src/(${folders.join('|')})/` });

export default {
  allowedSeverity: 'error',
  allowed: [
    ...Object.entries(MAY_IMPORT).map(([folder, others]) => ({
      from: inFolders([folder]),
      to: inFolders([folder, ...others]),
    })),
    { from: { path: '^src/core/dispatch/[^/]+$' }, to: inFolders(CORE) },
    { from: { path: '^src/(index|compile|precompiled)[.]ts$' }, to: inFolders(FIVE) },
    // Nothing else depends on a package, or on Node.
    {
      from: inFolders(['extensions/tsyringe']),
      to: { path: 'node_modules/(tsyringe|reflect-metadata)/' },
    },
  ],
  forbidden: [{ name: 'no-circles', severity: 'error', from: {}, to: { circular: true } }],
  options: { tsPreCompilationDeps: true, doNotFollow: 'node_modules' },
};
