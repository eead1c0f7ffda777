import { listen } from 'callwire';
import { element, stageIn } from '../page.js';
import { loadTiles } from './assets.js';
import { Game } from './game.js';

/** A round lasts 30 seconds, or as many as `?seconds=` says. */
export async function startGame(section: HTMLElement): Promise<void> {
  const status = element<HTMLOutputElement>(section, '[name=status]');
  const clock = element<HTMLOutputElement>(section, '[name=clock]');
  const seconds = Number(new URLSearchParams(location.search).get('seconds')) || 30;

  const game = new Game(stageIn(section), await loadTiles(element(section, 'progress')), seconds);
  game.status.set({
    onGameStart: () => (status.value = 'Go!'),
    onScore: (score) => (status.value = `Score ${score}`),
    onClock: (left) => (clock.value = `${left} s`),
    onGameEnd: (score) => (status.value = `Final score ${score}`),
  });
  listen(element(section, 'canvas'), 'keydown', (event) => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    if (!event.repeat) game.press();
  });
  listen(document, 'visibilitychange', () => document.hidden && game.pause());
  status.value = 'Ready';
  game.showMenu('Tiles');
}
