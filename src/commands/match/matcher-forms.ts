// The two forms of a matcher. Both name two further arguments and count the rest: reading them from a
// rest parameter, or spreading it, would cost more than the whole switch (the matching benchmarks).
import { compileSwitch } from '../compile-switch.js';
import type { Case, CaseTable, Tagged } from './case-table.js';

// By the number of arguments, less one.
const ARGUMENTS = ['value', 'value, a', 'value, a, b'];

// Up to this many tags, a scan finds one sooner than a lookup.
const MAX_SCANNED = 16;

/**
 * It is written at once, and not when it has grown hot, because a function that could be swapped
 * later would cost each call a detour that is as slow as the switch.
 */
export function compiledMatcher({ key, byTag, find }: CaseTable): Case | undefined {
  const helpers = { key, find, callWithAll };
  return compileSwitch(Array.from(byTag), helpers, (chain, name) => {
    const variants = ARGUMENTS.map(
      (list, index) => `function with${index + 1}(${list}) {
        if (value !== undefined && value !== null) {
          const tag = value[key];
          ${chain((fn) => `${fn}(${list})`)}
        }
        return find(value)(${list});
      }`,
    );
    return `${variants.join('\n')}
      return function ${name}(value, a, b, ...more) {
        const count = arguments.length;
        if (count <= 1) return with1(value);
        if (count === 2) return with2(value, a);
        return count === 3 ? with3(value, a, b) : callWithAll(find(value), [value, a, b].concat(more));
      };`;
  }) as Case | undefined;
}

export function plainMatcher({ key, byTag, find }: CaseTable): Case {
  const [tags, cases] = [Array.from(byTag.keys()), Array.from(byTag.values())];
  function scan(tag: unknown): Case | undefined {
    for (let place = 0; place < tags.length; place++) if (tags[place] === tag) return cases[place];
    return undefined;
  }
  return function (value, a, b, ...more) {
    const tag = (value as Tagged)?.[key];
    const chosen =
      (tags.length <= MAX_SCANNED ? scan(tag) : byTag.get(tag)) ?? find(value as Tagged);
    const count = arguments.length;
    if (count <= 1) return chosen(value);
    if (count === 2) return chosen(value, a);
    return count === 3 ? chosen(value, a, b) : callWithAll(chosen, [value, a, b].concat(more));
  };
}

function callWithAll(chosen: Case, [value, ...args]: unknown[]): unknown {
  return chosen(value, ...args);
}
