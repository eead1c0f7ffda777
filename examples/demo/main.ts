// The page's policy forbids eval, so its busy listener lists get precompiled code.
import 'callwire/precompiled';
import { startCards } from './cards/cards.js';
import { startGame } from './game/main.js';
import { element } from './page.js';
import { Pad } from './pad/pad.js';

new Pad(element(document, '#pad'));
startCards(element(document, '#cards'));
void startGame(element(document, '#game'));
