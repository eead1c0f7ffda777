import 'reflect-metadata';
import { container as root, delay, inject, injectable, injectAll, Lifecycle } from 'tsyringe';
import { beforeEach, expect, it } from 'vitest';
import { wire } from '../../../src/extensions/tsyringe';

let container;
beforeEach(() => void (container = root.createChildContainer().registerInstance('url', 'db')));

/** Gives a class these decorators on its parameters, and no emitted types. */
function injected(Class, ...parameters) {
  parameters.forEach((decorate, index) => decorate?.(Class, undefined, index));
  injectable()(Class);
  return Class;
}

const Half = injected(
  class Half {
    constructor(url, log) {
      Object.assign(this, { url, log });
    }
  },
  inject('url'),
);

const needing = (decorate) =>
  injected(
    class Outer {
      constructor(inner) {
        this.inner = inner;
      }
    },
    decorate,
  );

const SYMBOL = Symbol('half');
const as = (token, provider, options?) => (container.register(token, provider, options), token);

it.each(
  Object.entries({
    'its own token': () => Half,
    'a string': () => as('half', Half),
    'a symbol': () => as(SYMBOL, { useClass: Half }),
    'another class': () => as(class Base {}, { useClass: Half }),
    'an alias': () => as('alias', { useToken: as('half', Half) }),
    "a parent's registration": () => {
      as('half', Half);
      container = container.createChildContainer();
      return 'half';
    },
    'the first of two registrations': () => as(as('half', Half), { useValue: {} }),
    'a singleton that was made earlier': () => {
      container.resolve(as('half', Half, { lifecycle: Lifecycle.Singleton }));
      return 'half';
    },
    'a factory': () => as('made', { useFactory: (from) => from.resolve(needing(inject(Half))) }),
    'a factory that asks the root': () => as('made', { useFactory: () => root.resolve(Half) }),
    'a dependency of a dependency': () => needing(inject(needing(inject(as('half', Half))))),
    injectAll: () => needing(injectAll(as(as('half', Half), { useValue: {} }))),
    'a delayed dependency': () => needing(inject(delay(() => Half))),
    'an interceptor': () => {
      container.beforeResolution(Half, () => {});
      return needing(inject(Half));
    },
  }),
)('refuses a class that would lack a parameter, behind %s', (_, reach) => {
  const token = reach();
  expect(() => wire(container, [token])).toThrow(
    /^tsyringe has no type metadata to construct "Half"/,
  );
});

it('refuses a subclass that inherits its constructor', () => {
  const Child = injected(class Child extends needing(inject('url')) {});
  expect(() => wire(container, [Child])).toThrow(/construct "Child"/);
});

const subclass = (body) =>
  injected(
    new Function('Base', `return class Child extends Base { ${body} }`)(needing(inject('url'))),
  );

it.each([
  'constructor(...args) { super(...args); this.more = args; }',
  'constructor (...all) { /* all of them */ super( ...all ) }',
  'constructor() { super(...arguments); }',
  '/* It needs no constructor(url). */',
  '// It needs no constructor(url).\n',
  "title = 'constructor(' + `constructor(${1})`; quote = /'/;",
  'copy() { return new this.constructor(); }',
  'helper = class { constructor(a) {} }',
])('refuses a subclass that only passes its arguments on: %s', (body) => {
  expect(() => wire(container, [subclass(body)])).toThrow(/construct "Child"/);
});

it.each([
  "constructor() { super('own'); }",
  "constructor(...args) { super('own', ...args); }",
  "constructor(...args) { args[0] ??= 'own'; super(...args); }",
  "constructor() { const args = ['own']; super(...args); }",
  `quote = /['"{]/; url = 'http://a'; constructor() { /* not super(...arguments) */ super('own'); }`,
  "constructor(url = String('own')) { super(url); }",
])('accepts a subclass that supplies them: %s', (body) => {
  const Child = subclass(body);
  wire(container, [Child]);
  expect(container.resolve(Child).inner).toBe('own');
});

it('accepts whatever tsyringe can fill in', () => {
  const made = [];
  const Defaulted = injected(
    class {
      constructor(url, retries = 3) {
        made.push([url, retries]);
      }
    },
    inject('url'),
  );
  class OwnConstructor extends Half {
    constructor() {
      super('own', console);
    }
  }
  const Circular = needing(inject(delay(() => Circular)));
  const Replaced = needing(inject(as(as('half', Half), { useValue: {} })));
  const Supplied = needing(inject(Half));
  as(Half, { useFactory: () => new Half('url', console) });
  wire(container, [Defaulted, OwnConstructor, Circular, Replaced, Supplied]);
  expect(made).toEqual([['db', 3]]);
});

it('leaves tsyringe as it was', () => {
  expect(() =>
    wire(container, [as('made', { useFactory: (from) => from.resolve(Half) })]),
  ).toThrow();
  expect(container.resolve(Half)).toEqual({ url: 'db', log: undefined });
});

it.each(['parent', 'disposables', 'interceptors', 'getAllRegistrations', 'construct'])(
  'says so if the private %s is not as expected',
  (field) => {
    if (!delete container[field] || field in container) container[field] = undefined;
    expect(() => wire(container, [])).toThrow(`its private "${field}" is not as in tsyringe 4.10.`);
  },
);
