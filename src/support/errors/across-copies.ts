import { ERROR_CLASS } from '../host/other-copies.js';

interface ErrorClass {
  readonly prototype: Error & { readonly [ERROR_CLASS]?: string };
}

/** Makes `instanceof` each class, given by its name, true for the same class of another copy of the package. */
export function recogniseAcrossCopies(classes: Record<string, { prototype: Error }>): void {
  for (const [name, Class] of Object.entries(classes)) {
    Object.defineProperty(Class.prototype, ERROR_CLASS, { value: name });
    Object.defineProperty(Class, Symbol.hasInstance, { value: isInstance, configurable: true });
  }
}

/** The name of one of our error classes, of any copy. A user's subclass of one has none. */
export function nameOfErrorClass({ prototype }: ErrorClass): string | undefined {
  return Object.hasOwn(Object(prototype), ERROR_CLASS) ? prototype[ERROR_CLASS] : undefined;
}

function isInstance(this: ErrorClass, value: unknown): boolean {
  if (Object.prototype.isPrototypeOf.call(this.prototype, value as object)) return true;
  const name = nameOfErrorClass(this);
  return name !== undefined && Object.getPrototypeOf(Object(value))?.[ERROR_CLASS] === name;
}
