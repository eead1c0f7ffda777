import { bindMethod, Delegate } from 'callwire';
import { removeSelf, SceneNode, type Stage } from 'callwire/scene';
import { backOut, call, delay, sequence, set, to } from 'callwire/time';
import { type Shape, shape } from '../page.js';
import { Board } from './board.js';

export interface Status {
  onGameStart(): void;
  onScore(score: number): void;
  onClock?(secondsLeft: number): void;
  onGameEnd(score: number): void;
}

export class Game {
  readonly status = new Delegate<Status>();
  /** Presses the button that is showing: Play, Pause or Resume. */
  press = (): void => {};
  /** Pauses the round, if one is being played. */
  pause = (): void => {};

  constructor(
    private readonly stage: Stage,
    private readonly pictures: ImageBitmap[],
    private readonly seconds: number,
  ) {}

  showMenu(title: string, wait = 0): void {
    this.#showPanel(title, 'Play', bindMethod(this, this.#countDown), wait);
  }

  #countDown(): void {
    const number = this.stage.addChild(shape(500, 380, 0, 0, { textSize: 260 }));
    const show = (text: string) =>
      sequence(
        call(() => (number.data.text = text)),
        set({ scaleX: 0, scaleY: 0 }),
        to(300, { scaleX: 1, scaleY: 1 }, backOut),
        delay(200),
      );
    number.run(
      sequence(show('3'), show('2'), show('1'), call(bindMethod(this, this.#play)), removeSelf()),
    );
  }

  #play(): void {
    const round = this.stage.addChild(new SceneNode());
    const board = round.addChild(new Board(this.pictures));
    // New tiles fall from behind this strip, which also keeps pointers off them.
    const strip = round.addChild(shape(500, 60, 1000, 120, { fill: '#1f2440', radius: 0 }));
    strip.onPointer({ down: (pointer) => strip.hits(pointer) }, { swallow: true });
    const pause = (): void => {
      if (!board.scope.active || board.scope.paused) return;
      board.pause({ recursive: true });
      this.#showPanel('Paused', 'Resume', () => {
        board.resume({ recursive: true });
        this.press = pause;
      });
    };
    round.addChild(button(820, 60, 'Pause', pause));
    this.press = this.pause = pause;

    let score = 0;
    let left = this.seconds;
    const label = round.addChild(shape(150, 65, 0, 0, { text: '0', textSize: 64 }));
    board.cleared.on((tiles) => {
      score += tiles * tiles;
      label.data.text = `${score}`;
      this.status.invoke('onScore', score);
    });
    board.every(1000, () => {
      this.status.invoke('onClock', --left);
      if (left > 0) return;
      round.dispose();
      this.status.invoke('onGameEnd', score);
      // The wait keeps a last click on the tiles from landing on Play.
      this.showMenu(`${score} ${score === 1 ? 'point' : 'points'}`, 1000);
    });
    this.status.invoke('onGameStart');
    this.status.invoke('onClock', left);
  }

  /** A panel over everything, which swallows every pointer until its button is pressed. */
  #showPanel(title: string, action: string, onPress: () => void, wait = 0): void {
    const panel = this.stage.addChild(shape(500, 380, 1000, 760, { fill: '#1f2440d8', radius: 0 }));
    panel.onPointer({ down: () => true }, { swallow: true });
    panel.addChild(shape(500, 290, 0, 0, { text: title, textSize: 96 }));
    const press = (): void => {
      this.press = () => {};
      panel.dispose();
      onPress();
    };
    const offer = (): void => {
      panel.addChild(button(500, 450, action, press));
      this.press = press;
    };
    this.press = () => {};
    if (wait > 0) panel.after(wait, offer);
    else offer();
  }
}

/** On a phone the canvas is shown at about a third of its size, so a button takes presses from all round it too. */
function button(x: number, y: number, text: string, onPress: () => void): Shape {
  const node = shape(x, y, 300, 140, {});
  node.addChild(shape(150, 70, 280, 104, { fill: '#4f5bd5', text, textSize: 48 }));
  node.onPointer(
    {
      down: (pointer) => node.hits(pointer),
      up: (pointer) => node.hits(pointer) && onPress(),
    },
    { swallow: true },
  );
  return node;
}
