/**
 * The package's entries: the name of each one's files in dist/, and its source without the extension.
 * The build follows this table, and test/package/entries.test.ts holds package.json to it.
 */
export const ENTRIES = {
  index: 'index',
  emitter: 'extensions/emitter/index',
  eventemitter3: 'extensions/emitter/eventemitter3',
  tsyringe: 'extensions/tsyringe/index',
  time: 'extensions/time/index',
  scene: 'extensions/scene/index',
  debug: 'extensions/debug/index',
  remote: 'extensions/remote/index',
  nats: 'extensions/nats/index',
  compile: 'compile',
  precompiled: 'precompiled',
};

/** The entries that stand in for a module whose `require` gives a class. */
export const CLASS_ENTRIES = ['emitter', 'eventemitter3'];

/** The source file of each entry. */
export const SOURCES = Object.fromEntries(
  Object.entries(ENTRIES).map(([name, path]) => [name, `src/${path}.ts`]),
);

/** What a user imports an entry by. */
export const specifierOf = (name) => (name === 'index' ? 'callwire' : `callwire/${name}`);
