import type { Pointer, PointerPhase } from 'callwire/scene';
import { COLOURS, element, type Shape, shape, stageIn } from '../page.js';

interface Line {
  item: HTMLElement;
  phase: PointerPhase;
  names: string[];
}

const within = (most: number, value: number): number => Math.min(Math.max(value, 0), most);

export function startCards(section: HTMLElement): void {
  const stage = stageIn(section);
  const list = element(section, 'ol');
  // The latest line of each pointer that is down.
  const lines = new Map<number, Line>();
  let front = 0;

  // A negative priority comes before every node, so this listener opens each event's line.
  const open =
    (phase: PointerPhase) =>
    (pointer: Pointer): true => {
      const last = lines.get(pointer.id);
      const goesOn = phase === 'move' && last?.phase === 'move' && last.item.isConnected;
      const item = goesOn ? last.item : document.createElement('li');
      if (!goesOn) list.prepend(item);
      list.children[20]?.remove();
      lines.set(pointer.id, { item, phase, names: [] });
      // The listeners behind this one have yet to add their names.
      if (phase === 'up' || phase === 'cancel') queueMicrotask(() => lines.delete(pointer.id));
      return true;
    };
  function hear({ id }: Pointer, name: string): true {
    const { item, phase, names } = lines.get(id)!;
    names.push(name);
    item.textContent = `${phase}: ${names.join(' → ')}`;
    return true;
  }
  stage.pointers.on(
    { down: open('down'), move: open('move'), up: open('up'), cancel: open('cancel') },
    { priority: -1 },
  );
  const table = (pointer: Pointer): true => hear(pointer, 'table');
  stage.pointers.on({ down: table, move: table, up: table, cancel: table });

  function addCard(name: string, card: Shape, rotation: number, swallow: boolean): void {
    // Where each pointer on it was last. It moves by their average, so that two fingers can share it.
    const grips = new Map<number, Pointer>();
    const release = (pointer: Pointer): true => (grips.delete(pointer.id), hear(pointer, name));
    Object.assign(card, { rotation }).data.text = name;
    stage.addChild(card).onPointer(
      {
        down(pointer) {
          if (!card.hits(pointer)) return false;
          grips.set(pointer.id, pointer);
          // Only the first to hear comes to the front. The new order counts from the next event.
          if (lines.get(pointer.id)!.names.length === 0) card.zIndex = ++front;
          return hear(pointer, name);
        },
        move(pointer) {
          const last = grips.get(pointer.id)!;
          grips.set(pointer.id, pointer);
          card.x = within(stage.width, card.x + (pointer.x - last.x) / grips.size);
          card.y = within(stage.height, card.y + (pointer.y - last.y) / grips.size);
          hear(pointer, name);
        },
        up: release,
        cancel: release,
      },
      { swallow },
    );
  }

  addCard('Coral', shape(300, 260, 380, 280, { fill: COLOURS[0] }), -6, true);
  addCard('Jade', shape(480, 480, 380, 280, { fill: COLOURS[2] }), 4, true);
  addCard('Glass', shape(700, 320, 380, 280, { fill: `${COLOURS[3]}b0` }), 10, false);
}
