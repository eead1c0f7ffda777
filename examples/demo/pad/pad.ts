import { bindMethod, CommandHistory, CommandMap } from 'callwire';
import type { Pointer } from 'callwire/scene';
import { COLOURS, element, stageIn } from '../page.js';

interface Stroke {
  points: Pointer[];
  colour: string;
  width: number;
  dotted: boolean;
}

export class Pad {
  readonly #history = new CommandHistory();
  readonly #drawing = new Map<number, Stroke>();
  #strokes: Stroke[] = [];
  #begun = 0;
  // Read when they are needed, as the browser may restore them with no event, as after Back.
  readonly #width: HTMLInputElement;
  readonly #dotted: HTMLInputElement;
  readonly #caption: HTMLInputElement;

  readonly #shortcuts = new CommandMap({
    'ctrl+z': bindMethod(this.#history, 'undo'),
    'ctrl+y': bindMethod(this.#history, 'redo'),
    'ctrl+shift+z': bindMethod(this.#history, 'redo'),
    delete: bindMethod(this, this.#clear),
  });

  constructor(section: HTMLElement) {
    stageIn(section, bindMethod(this, this.#paint)).pointers.on({
      down: bindMethod(this, this.#begin),
      move: (pointer) => this.#drawing.get(pointer.id)?.points.push(pointer),
      up: bindMethod(this, this.#finish),
      cancel: ({ id }) => this.#drawing.delete(id),
    });

    const button = (name: string): HTMLButtonElement => element(section, `[name=${name}]`);
    const input = (type: string): HTMLInputElement => element(section, `[type=${type}]`);
    button('undo').onclick = bindMethod(this.#history, 'undo');
    button('redo').onclick = bindMethod(this.#history, 'redo');
    button('clear').onclick = bindMethod(this, this.#clear);
    this.#width = input('range');
    this.#dotted = input('checkbox');
    this.#caption = input('text');
    document.addEventListener('keydown', bindMethod(this, this.#press));

    this.#history.changed.on(() => {
      const { length } = this.#strokes;
      button('undo').disabled = !this.#history.canUndo;
      button('redo').disabled = !this.#history.canRedo;
      element(section, 'output').textContent = `${length} ${length === 1 ? 'stroke' : 'strokes'}`;
    });
  }

  #press(event: KeyboardEvent): void {
    const keys = [
      (event.ctrlKey || event.metaKey) && 'ctrl',
      event.shiftKey && 'shift',
      latinKey(event),
    ];
    const name = keys.filter(Boolean).join('+');
    if (!this.#shortcuts.has(name) || event.target === this.#caption) return;
    event.preventDefault();
    void this.#shortcuts.dispatch(name);
  }

  #begin(pointer: Pointer): true {
    // A finger does not take the focus from the caption, where Ctrl Z would undo the typing.
    this.#caption.blur();
    const colour = COLOURS[this.#begun++ % COLOURS.length];
    this.#drawing.set(pointer.id, {
      points: [pointer],
      colour,
      width: this.#width.valueAsNumber,
      dotted: this.#dotted.checked,
    });
    return true;
  }

  #finish({ id }: Pointer): void {
    this.#change([...this.#strokes, this.#drawing.get(id)!]);
    this.#drawing.delete(id);
  }

  #clear(): void {
    if (this.#strokes.length > 0) this.#change([]);
  }

  #change(after: Stroke[]): void {
    const before = this.#strokes;
    this.#history.execute({
      execute: () => (this.#strokes = after),
      undo: () => (this.#strokes = before),
    });
  }

  #paint(pen: CanvasRenderingContext2D): void {
    Object.assign(pen, {
      lineCap: 'round',
      lineJoin: 'round',
      font: 'italic 52px serif',
      fillStyle: '#1f2440',
    });
    for (const { points, colour, width, dotted } of [...this.#strokes, ...this.#drawing.values()]) {
      Object.assign(pen, { strokeStyle: colour, lineWidth: width });
      pen.setLineDash(dotted ? [0, 2 * width] : []);
      pen.beginPath();
      // A hair's length, so that a tap leaves a dot.
      pen.moveTo(points[0].x - 0.1, points[0].y);
      for (const { x, y } of points) pen.lineTo(x, y);
      pen.stroke();
    }
    pen.fillText(this.#caption.value, 40, pen.canvas.height - 40);
  }
}

/** The name of a key. On a layout with other letters, it is the Latin one in the same place. */
function latinKey({ key, code }: KeyboardEvent): string {
  return (/^[ -~]+$/.test(key) ? key : code.replace('Key', '')).toLowerCase();
}
