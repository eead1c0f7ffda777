import type { PointerPhase } from 'callwire/scene';
import { COLOURS, element, type Shape, shape, stageIn } from '../page.js';

export function startCards(section: HTMLElement): void {
  const stage = stageIn(section);
  const list = element(section, 'ol');
  let heard: string[] = [];
  let front = 0;

  // A negative priority comes before every node, so this listener opens each event's line.
  const open = (phase: PointerPhase) => (): true => {
    if (phase !== 'move' || heard[0] !== 'move') list.prepend(document.createElement('li'));
    list.children[20]?.remove();
    heard = [phase];
    return hear();
  };
  function hear(...names: string[]): true {
    heard.push(...names);
    list.children[0].textContent = `${heard[0]}: ${heard.slice(1).join(' → ')}`;
    return true;
  }
  stage.pointers.on(
    { down: open('down'), move: open('move'), up: open('up'), cancel: open('cancel') },
    { priority: -1 },
  );
  stage.pointers.on({
    down: () => hear('table'),
    move: () => hear('table'),
    up: () => hear('table'),
  });

  function addCard(name: string, card: Shape, rotation: number, swallow: boolean): void {
    const grips = new Map<number, { x: number; y: number }>();
    Object.assign(card, { rotation }).data.text = name;
    stage.addChild(card).onPointer(
      {
        down(pointer) {
          if (!card.hits(pointer)) return false;
          grips.set(pointer.id, { x: card.x - pointer.x, y: card.y - pointer.y });
          // Only the first to hear comes to the front. The new order counts from the next event.
          if (heard.length === 1) card.zIndex = ++front;
          return hear(name);
        },
        move({ id, x, y }) {
          const grip = grips.get(id)!;
          card.x = Math.min(Math.max(x + grip.x, 0), stage.width);
          card.y = Math.min(Math.max(y + grip.y, 0), stage.height);
          hear(name);
        },
        up: ({ id }) => (grips.delete(id), hear(name)),
        cancel: ({ id }) => (grips.delete(id), hear(name)),
      },
      { swallow },
    );
  }

  addCard('Coral', shape(300, 260, 380, 280, { fill: COLOURS[0] }), -6, true);
  addCard('Jade', shape(480, 480, 380, 280, { fill: COLOURS[2] }), 4, true);
  addCard('Glass', shape(700, 320, 380, 280, { fill: `${COLOURS[3]}b0` }), 10, false);
}
