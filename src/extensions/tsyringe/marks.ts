import { canonical } from '../../core/dispatch/routing/names.js';
import { metadata } from './metadata.js';

const MARKS = Symbol.for('callwire.marks');

/** What one decorator asks for. */
export interface Request {
  readonly decorator: 'onEvent' | 'onCommand' | 'onCheck';
  /** Undefined for a check that is named after its method. */
  readonly name: PropertyKey | undefined;
  readonly options: object;
}

/** A request, and the method that it was made for. */
export interface Mark extends Request {
  readonly key: string | symbol;
  /** The key again. A private method has an accessor instead, as two classes can each have a `#run`. */
  readonly method: string | symbol | { get(instance: object): unknown };
}

/** Marks a prototype (legacy decorators) or an instance (standard ones). */
export function addMark(holder: object, mark: Mark): void {
  metadata().defineMetadata(MARKS, [...ownMarks(holder), mark], holder);
}

/** An instance's marks, base class first. Where a subclass repeats one, its options win. */
export function marksOf(instance: object): Mark[] {
  const all: Mark[] = [];
  for (let holder: object | null = instance; holder; holder = Object.getPrototypeOf(holder)) {
    all.unshift(...ownMarks(holder));
  }
  return all.filter((mark, index) => !all.slice(index + 1).some((later) => isSame(mark, later)));
}

function isSame(a: Mark, b: Mark): boolean {
  return a.decorator === b.decorator && a.method === b.method && isSameName(a.name, b.name);
}

function isSameName(a: Mark['name'], b: Mark['name']): boolean {
  return a === b || (a !== undefined && b !== undefined && canonical(a) === canonical(b));
}

function ownMarks(holder: object): Mark[] {
  return (metadata().getOwnMetadata(MARKS, holder) as Mark[] | undefined) ?? [];
}
