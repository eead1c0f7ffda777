import type { Place } from './place';

/** A whole tree, from back to front. */
export function drawOrder<Each extends Place>(root: Each): Each[] {
  return backToFront([root], (place) => place.children());
}

/** Some places, of any trees, from back to front. It visits them and their ancestors, and no others. */
export function inDrawOrder<Each extends Place>(places: ReadonlySet<Each>): Each[] {
  const children = new Map<Each | undefined, Each[]>();
  const reached = new Set(places);
  for (const place of reached) {
    const { parent } = place;
    if (!children.get(parent)?.push(place)) children.set(parent, [place]);
    if (parent) reached.add(parent);
  }
  const roots = (children.get(undefined) ?? []).sort((a, b) => a.arrival - b.arrival);
  return backToFront(roots, (place) => children.get(place) ?? []).filter((each) =>
    places.has(each),
  );
}

function backToFront<Each extends Place>(
  roots: Each[],
  childrenOf: (place: Each) => Each[],
): Each[] {
  const order: Each[] = [];
  // A place is on the stack twice: to be opened, and then, in an array, to be drawn.
  const stack: (Each | [Each])[] = roots.reverse();
  for (let next = stack.pop(); next; next = stack.pop()) {
    if (Array.isArray(next)) order.push(next[0]);
    else {
      const frontFirst = childrenOf(next).sort(
        (a, b) => b.zIndex - a.zIndex || b.arrival - a.arrival,
      );
      for (const child of frontFirst) if (child.zIndex >= 0) stack.push(child);
      stack.push([next]);
      for (const child of frontFirst) if (child.zIndex < 0) stack.push(child);
    }
  }
  return order.sort((a, b) => a.globalZ - b.globalZ);
}
