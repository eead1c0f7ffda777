import { Window } from 'happy-dom';
import { expectEqual } from '../support/listeners.js';

const SPRITES = 1000;

/** As much of a browser as Phaser needs to start with no renderer. Nothing is drawn. */
function provideBrowser() {
  const window = new Window();
  const context = new Proxy(
    { getImageData: () => ({ data: [0, 0, 0, 0] }) },
    { get: (methods, name) => methods[name] ?? (() => {}), set: () => true },
  );
  window.HTMLCanvasElement.prototype.getContext = (kind) => (kind === '2d' ? context : null);
  class Image {
    width = 32;
    height = 32;
    set src(_) {
      setTimeout(() => this.onload?.());
    }
  }
  const { document, screen, Element, HTMLCanvasElement, HTMLVideoElement } = window;
  const globals = { document, screen, Element, HTMLCanvasElement, HTMLVideoElement };
  Object.assign(globalThis, globals, { window, Image });
}

export default async () => {
  provideBrowser();
  // From its source, where eventemitter3 is an import that an alias can replace.
  const { default: Phaser } = await import('phaser/src/phaser.js');
  const scene = await new Promise((resolve) => {
    const settings = { type: Phaser.HEADLESS, banner: false, audio: { noAudio: true } };
    new Phaser.Game({
      ...settings,
      scene: {
        create() {
          resolve(this);
        },
      },
    });
  });
  scene.game.loop.stop();
  let destroyed = 0;
  return {
    operations: SPRITES,
    // Makes the sprites, runs ten frames, and destroys them.
    run() {
      const sprites = Array.from({ length: SPRITES }, (_, x) =>
        scene.add.sprite(x, 0, '__DEFAULT').once('destroy', () => destroyed++),
      );
      for (let frame = 0; frame < 10; frame++) scene.game.headlessStep(16 * frame, 16);
      for (const sprite of sprites) sprite.destroy();
      scene.game.headlessStep(160, 16);
    },
    check: (runs) => expectEqual(destroyed, runs * SPRITES),
  };
};
