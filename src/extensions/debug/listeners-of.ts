import type { Entry } from '../../core/dispatch/list/entry.js';
import { ListenerList } from '../../core/dispatch/list/listener-list.js';
import { inDispatchOrder } from '../../core/dispatch/list/ordering.js';
import type { Name } from '../../core/dispatch/list/types.js';
import { callbackOf, ListenerLifetime } from '../../core/dispatch/listener-lifetime.js';
import { LIST, shownBy } from '../../core/dispatch/listeners-seam.js';
import { Channels } from '../../core/dispatch/routing/channels.js';
import { entriesOf } from '../../core/dispatch/routing/lone.js';
import type { NameTest } from '../../core/dispatch/routing/names.js';
import { CHANNELS } from '../../core/handles/anchor.js';
import { checkName, refuse } from '../../support/arguments/checks.js';
import { isObject } from '../../support/arguments/kinds.js';
import { knownPlace } from './announcements.js';
import { ANONYMOUS, callbackName, className } from './callback-name.js';
import type { ListenerDescription } from './types.js';

/**
 * Describes who would hear an emit of `name`, in the order of dispatch. With no name, it describes all.
 *
 * @example
 * ```ts
 * console.table(listenersOf(events, 'paid'));
 * ```
 */
export function listenersOf(
  emitter: object,
  name?: string | number | symbol,
): ListenerDescription[] {
  if (name !== undefined) checkName('name', name);
  const source = Object(emitter) as { [LIST]?(): ListenerList; [CHANNELS]?: unknown; off?: object };
  // A familiar emitter that was mixed in has no channels until its first use.
  if (CHANNELS in source) return source[CHANNELS] ? inChannels(Channels.of(source), name) : [];
  const list = source instanceof ListenerList ? source : LIST in source && source[LIST]?.();
  if (list)
    return list.policy?.callsMethods
      ? implementers(list, name)
      : list.snapshot().map((entry) => described(entry));
  const viewed = shownBy(source);
  if (viewed) return listenersOf(viewed.source, viewed.name ?? name);
  refuse(
    'emitter',
    'an emitter, a view or a MulticastDelegate from this copy of callwire',
    emitter,
  );
}

function inChannels(channels: Channels, name: Name | undefined): ListenerDescription[] {
  const wildcards = channels.routing?.wildcardList?.snapshot() ?? [];
  if (name === undefined) {
    const own = channels
      .names()
      .flatMap((each) => entriesOf(channels.find(each)).map((entry) => described(entry, each)));
    return [
      ...own,
      ...wildcards.map((entry) => described(entry, lifetimeOf(entry)?.wildcard?.pattern)),
    ];
  }
  const hearing = wildcards.filter(({ key }) => (key as NameTest)(name));
  const audience = inDispatchOrder([...entriesOf(channels.find(name)), ...hearing]);
  return audience.map((entry) => described(entry, name));
}

/** With a name, those that have that method. */
function implementers(list: ListenerList, name: Name | undefined): ListenerDescription[] {
  return list.snapshot().flatMap((entry) => {
    const implementer = entry.key as Record<Name, unknown>;
    if (name !== undefined && typeof implementer[name] !== 'function') return [];
    const parts = [className(implementer), name].filter((part) => part !== undefined);
    return { ...described(entry, name), callback: parts.map(String).join('.') || unnamed(entry) };
  });
}

function described(entry: Entry, name?: Name): ListenerDescription {
  const lifetime = lifetimeOf(entry);
  const callback = callbackOf(entry);
  // `callwire/emitter` may keep a `once` as node:events does, in a wrapper that is known by its listener.
  const bare = (lifetime ? lifetime.bareFn : entry.fn) as { listener?: unknown };
  return {
    ...(name !== undefined && { name }),
    callback: (isObject(callback) && callbackName(callback)) || unnamed(entry),
    priority: entry.priority,
    once: entry.once || bare.listener === callback,
    paused: entry.fn === undefined,
  };
}

function unnamed(entry: Entry): string {
  return knownPlace(entry.traits ?? entry) ?? ANONYMOUS;
}

function lifetimeOf({ traits }: Entry): ListenerLifetime | undefined {
  return traits instanceof ListenerLifetime ? traits : undefined;
}
