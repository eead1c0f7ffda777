const IDENTITY = Symbol.for('callwire.identity');

/**
 * One object for a service and for every Proxy that forwards to it, as those of `delay` do: the
 * first of them to be asked about. A Proxy never gives its target away, but it shows its properties.
 */
export function identify(service: object): object {
  const known = Object.getOwnPropertyDescriptor(service, IDENTITY)?.value as
    (() => object) | undefined;
  if (known) return known();
  Reflect.defineProperty(service, IDENTITY, { value: () => service, configurable: true });
  return service;
}
