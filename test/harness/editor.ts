import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { consumerProject } from './project';

const PRELUDE = `
  import { _1, _2, _rest, bind, bindMethod, CommandMap, Delegate, EventDispatcher, MulticastDelegate, Signal } from 'callwire';
  import { EventEmitter } from 'callwire/emitter';
  import { EventEmitter as Emitter3 } from 'callwire/eventemitter3';
  import type { NatsLink } from 'callwire/nats';
  import type { Link } from 'callwire/remote';
  import { SceneNode } from 'callwire/scene';

  interface Events { hit: [damage: number, by: string]; 'user.in': [id: string]; ready: [] }
  interface Methods { open(path: string, line: number): boolean; quit(): void }
  class Game extends EventDispatcher<Events> {}
  class Queue extends EventEmitter<Events> {}
  const [events, game, queue] = [new EventDispatcher<Events>(), new Game(), new Queue()];
  const [emitter, emitter3] = [new EventEmitter<Events>(), new Emitter3<Events>()];
  const signal = new Signal<[damage: number, by: string]>();
  const commands = new CommandMap<Methods>();
  const [delegate, all] = [new Delegate<Methods>(), new MulticastDelegate<Methods>()];
  declare const link: Link<Methods, Events>, nats: NatsLink<Methods, Events>;
  declare function move(name: string, steps: number, fast?: boolean): void;
`;

const calls = (objects, methods) =>
  objects.split(' ').flatMap((object) => methods.split(' ').map((method) => `${object}.${method}`));

const DISPATCHERS = 'events game';
const VIEWS = `${DISPATCHERS} events.view link.events nats.events`;

const EMITS = [
  ...calls(DISPATCHERS, 'emit emitForced emitAsync emitParallel post'),
  ...calls('emitter emitter3 queue', 'emit'),
];
const SUBSCRIBES = [
  ...calls(VIEWS, 'on once off'),
  ...calls('emitter emitter3 queue', 'on addListener once off removeListener'),
  ...calls('emitter', 'prependListener prependOnceListener'),
];
const TAKES_AN_EVENT = [
  ...calls(VIEWS, 'next stream signalOf listenerCount hasListeners'),
  ...calls(DISPATCHERS, 'onDemand clear'),
  ...calls('emitter emitter3', 'listeners listenerCount removeAllListeners'),
];
const INVOKES = [
  ...calls('commands', 'execute canExecute'),
  ...calls('delegate all', 'invoke'),
  ...calls('all', 'collect'),
  ...calls('link nats', 'execute'),
];
const SIGNAL_EMITS = calls('signal', 'emit emitAsync emitParallel collect');

/** What TypeScript's language service says at the `|` of a line that follows the prelude. */
function editorOf(ts, folder) {
  const file = join(folder, 'app.ts');
  let [text, version] = ['', 0];
  const settings = { strict: true, module: 'nodenext', target: 'es2022', types: [] };
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ts.convertCompilerOptionsFromJson(settings, folder).options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: (name) => String(name === file && version),
    getScriptSnapshot: (name) =>
      ts.ScriptSnapshot.fromString(name === file ? text : ts.sys.readFile(name)),
  });
  function type(line) {
    [text, version] = [PRELUDE + line.replace('|', ''), version + 1];
    return PRELUDE.length + line.indexOf('|');
  }
  return {
    /** The parameters of the signature that is selected, and its description. */
    signature(line) {
      const { items, selectedItemIndex } = service.getSignatureHelpItems(file, type(line));
      const { parameters, documentation } = items[selectedItemIndex];
      return {
        parameters: parameters.map(({ displayParts }) => ts.displayPartsToString(displayParts)),
        description: ts.displayPartsToString(documentation),
      };
    },
    completions: (line) =>
      service.getCompletionsAtPosition(file, type(line))?.entries.map(({ name }) => name),
    hover: (line) =>
      ts.displayPartsToString(service.getQuickInfoAtPosition(file, type(line)).displayParts),
  };
}

/** Types calls into an editor, on the packed package, with each of these compilers. */
export function checksTheEditor(compilers) {
  const project = consumerProject();

  describe.each(Object.entries(compilers))('an editor with %s', (_, ts) => {
    const { signature, completions, hover } = editorOf(ts, project.path);
    const parametersAt = (line) => signature(line).parameters;

    it.each([...EMITS, ...SUBSCRIBES, ...TAKES_AN_EVENT])('offers the events in %s', (call) => {
      expect(completions(`${call}('|')`).sort()).toEqual(['hit', 'ready', 'user.in']);
      const { parameters, description } = signature(`${call}(|)`);
      expect(parameters[0]).toMatch(/^name\??: /);
      expect(description).not.toMatch(/compiler|passed on whole/);
    });

    it.each(calls(VIEWS, 'onMatch'))('offers the events in the list of %s', (call) => {
      for (const list of [`['|']`, `['|'], () => {}`]) {
        expect(completions(`${call}(${list})`).sort()).toEqual(['hit', 'ready', 'user.in']);
      }
    });

    it('offers the events to a scene node', () => {
      const offered = completions(`new SceneNode().listen(events, '|')`);
      expect(offered.sort()).toEqual(['hit', 'ready', 'user.in']);
    });

    it.each([...INVOKES, 'commands.register', 'link.call'])('offers the methods in %s', (call) => {
      expect(completions(`${call}('|')`).sort()).toEqual(['open', 'quit']);
    });

    it.each(EMITS)("shows the event's own parameters in %s", (call) => {
      for (const typed of [
        `'hit', |`,
        `'hit', 3, |`,
        `'hit', 3, 'orc'|`,
        `'hit', 3, o|`,
        `'hit', 3, 'o|`,
        `'hit', 3, game.|`,
        `'hit', d|`,
      ]) {
        expect(parametersAt(`${call}(${typed})`)).toEqual([
          'name: "hit"',
          'damage: number',
          'by: string',
        ]);
      }
    });

    it.each(SIGNAL_EMITS)("shows the signal's own parameters in %s", (call) => {
      expect(parametersAt(`${call}(|)`)).toEqual(['damage: number', 'by: string']);
    });

    it.each(INVOKES)("shows the method's own parameters in %s", (call) => {
      for (const typed of [`'open', |`, `'open', 'a.txt', |`]) {
        expect(parametersAt(`${call}(${typed})`)).toEqual([
          'name: "open"',
          'path: string',
          'line: number',
        ]);
      }
    });

    it.each([
      ...SUBSCRIBES.map((call) => `${call}('hit', `),
      ...calls('signal signal.view', 'on( once( off('),
    ])("shows the listener's own parameters in %s", (start) => {
      const listener = parametersAt(`${start}|)`).find((each) => each.startsWith('listener'));
      expect(listener).toMatch(/damage: number, by: string/);
    });

    it.each([
      ['bind(move, _2, _1)', '(steps: number, name: string)'],
      ['bind(move, _1, 3, _2)', '(name: string, fast?: boolean | undefined)'],
      ['bind(move, _1, _rest)', '(name: string, steps: number, fast?: boolean | undefined)'],
      [`bindMethod({ move }, 'move', 'Rook', _1)`, '(steps: number)'],
    ])('keeps the names of the parameters in %s', (bound, parameters) => {
      expect(hover(`const bou|nd = ${bound};`)).toBe(`const bound: ${parameters} => void`);
    });
  });
}
