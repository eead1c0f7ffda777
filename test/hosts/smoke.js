// A tour of the package that needs nothing of its host. It returns what it saw.
import {
  CallbackManager,
  CommandMap,
  EventDispatcher,
  Scope,
  Signal,
  STOP,
  whenIdle,
} from 'callwire';
import 'callwire/compile';
import { SceneNode, Stage } from 'callwire/scene';
import { by } from 'callwire/time';

function dispatch() {
  const events = new Proxy(new EventDispatcher(), {});
  let total = 0;
  events.on('hit', (damage) => void (total += damage));
  const { dispose } = events.on('hit', (damage) => damage < 0 && STOP, { priority: -1 });
  for (let count = 0; count < 20_000; count++) events.emit('hit', 1);
  const stopped = events.emit('hit', -1);
  dispose();
  return [total, stopped, events.listenerCount('hit')];
}

/** Some engines keep names in another way. */
function names() {
  const events = new EventDispatcher();
  for (const name of ['data', 'end', 'close']) events.once(name, () => {});
  for (const name of ['data', 'end']) events.emit(name);
  for (const name of ['data', 'reply 1']) events.on(name, () => {});
  return events.eventNames();
}

function abort() {
  const [hit, scope, controller] = [new Signal(), new Scope(), new AbortController()];
  let cleaned = false;
  scope.add(() => (cleaned = true));
  for (const { signal } of [scope, controller]) hit.on(() => {}, { signal });
  controller.abort();
  scope.dispose();
  return [hit.listenerCount, cleaned];
}

function runaway() {
  const echo = new Signal();
  echo.on(() => echo.emit());
  try {
    echo.emit();
  } catch (error) {
    return error.message;
  }
}

async function stream() {
  const line = new Signal();
  const lines = line.stream();
  await line.emitAsync('a');
  for await (const [text] of lines) if (text === 'a') break;
  return line.listenerCount;
}

/** The second listener is no work, so only microtasks lie between the first and the third. */
async function idle() {
  const [work, hook] = [new Scope(undefined, { drain: true }), new Signal()];
  let written = 0;
  const write = () => new Promise((resolve) => setTimeout(resolve, 5)).then(() => written++);
  hook.on(write, { scope: work });
  hook.on(async () => {
    for (let count = 0; count < 100; count++) await count;
  });
  hook.on(write, { scope: work });
  void hook.emitAsync();
  await whenIdle(work);
  return written;
}

async function checks() {
  const manager = new CallbackManager({ timeout: 5 });
  manager.register(() => true);
  manager.register(({ signal }) => new Promise((end) => signal.addEventListener('abort', end)));
  return (await manager.run()).results.map(({ status }) => status);
}

async function scene() {
  const stage = new Stage();
  const node = stage.addChild(new SceneNode());
  stage.scheduler.start();
  await node.run(by(20, { x: 5 })).finished;
  stage.dispose();
  return node.x;
}

const commands = () => new CommandMap({ add: (a, b) => a + b }).dispatch('add', [1, 2]);

export async function smoke(leftOut = []) {
  const seen = {};
  const parts = { dispatch, names, abort, runaway, stream, idle, checks, scene, commands };
  for (const [name, part] of Object.entries(parts))
    if (!leftOut.includes(name)) seen[name] = await part();
  return JSON.stringify(seen);
}
