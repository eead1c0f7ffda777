import { afterChange } from '../../../core/lifetime/changes.js';
import type { Lifetime } from '../../../core/lifetime/lifetime.js';
import { lifetimeUnder } from '../../../core/lifetime/owners.js';
import type { LifetimeOptions } from '../../../core/lifetime/owners.js';
import { refuse } from '../../../support/arguments/checks.js';
import type { Pointer, PointerPhase } from '../types.js';
import type { Pointers } from './pointers.js';

const PHASE_OF_EVENT = {
  pointerdown: 'down',
  pointermove: 'move',
  pointerup: 'up',
  pointercancel: 'cancel',
  lostpointercapture: 'cancel',
} as const satisfies Record<string, PointerPhase>;

// What presses: the primary button or a pen's eraser, as `button` numbers them and as bits of `buttons`.
const PRESSING = [0, 5];
const PRESSING_BITS = 1 | 32;

/** Feeds a canvas's Pointer Events to `pointers`. A pause or the end cancels those that are down. */
export function attachCanvas(
  canvas: HTMLCanvasElement,
  pointers: Pointers,
  options: LifetimeOptions,
): Lifetime {
  if (typeof canvas?.setPointerCapture !== 'function' || typeof canvas.width !== 'number') {
    refuse('canvas', 'a canvas element', canvas);
  }
  const input = lifetimeUnder(options);
  if (!input.active) return input;

  const down = new Map<number, Pointer>();
  // The pointer whose last event was the press or release of another button.
  let chorded: number | undefined;
  const listening = new AbortController();
  const { touchAction } = canvas.style;
  // Otherwise the browser takes a dragging finger for scrolling, and cancels it.
  canvas.style.touchAction = 'none';

  function handle(reported: PointerPhase, event: PointerEvent): void {
    const id = event.pointerId;
    const last = down.get(id);
    const followsChord = chorded === id;
    chorded = reported === 'move' && event.button > 0 && !presses(event) ? id : undefined;
    // Chromium drops a capture when any button is released, though the primary one is still held.
    if (event.type === 'lostpointercapture' && last && followsChord && capture(canvas, id)) return;
    const phase = reported === 'move' ? phaseOfMove(event, last !== undefined) : reported;
    if (phase === 'down' ? input.paused || !presses(event) : !last) return;
    // A cancelled pointer has no true position of its own.
    const pointer = phase === 'cancel' && last ? { ...last, event } : locate(canvas, event);
    if (phase === 'down' || phase === 'move') down.set(id, pointer);
    else down.delete(id);
    // A pointer that a script made up cannot be captured.
    if (phase === 'down' && event.isTrusted) capture(canvas, id);
    pointers.dispatch(phase, [pointer]);
  }

  for (const [type, phase] of Object.entries(PHASE_OF_EVENT)) {
    // When the canvas leaves the page, it is the document that hears of the lost capture.
    const source = type === 'lostpointercapture' ? canvas.ownerDocument : canvas;
    source.addEventListener(type, (event) => handle(phase, event as PointerEvent), {
      signal: listening.signal,
    });
  }

  input.watch(({ active, running }) => {
    if (running) return;
    if (!active) {
      listening.abort();
      canvas.style.touchAction = touchAction;
    }
    const lost = Array.from(down.values());
    down.clear();
    afterChange(() => pointers.dispatch('cancel', lost));
  });
  return input;
}

function presses({ button }: PointerEvent): boolean {
  return PRESSING.includes(button);
}

/** While another button is held, a press or release of the primary one is reported as a move. */
function phaseOfMove(event: PointerEvent, isDown: boolean): PointerPhase {
  const { buttons, isTrusted } = event;
  const isHeld = (buttons & PRESSING_BITS) !== 0;
  const isChord = presses(event) && (buttons & ~PRESSING_BITS) !== 0;
  if (isChord && isHeld !== isDown) return isHeld ? 'down' : 'up';
  // It was released where the canvas could not hear. A script's own events may leave `buttons` out.
  return isTrusted && !isHeld ? 'cancel' : 'move';
}

/** False if the browser refuses, as under pointer lock, where the canvas gets every event anyway. */
function capture(canvas: HTMLCanvasElement, id: number): boolean {
  try {
    canvas.setPointerCapture(id);
    return true;
  } catch {
    return false;
  }
}

/** Offsets have CSS transforms and the border taken out already; zoom, padding and CSS size remain. */
function locate(canvas: HTMLCanvasElement, event: PointerEvent): Pointer {
  const { pointerId, offsetX, offsetY } = event;
  const zoom = canvas.currentCSSZoom || 1;
  const style = getComputedStyle(canvas);
  const along = (
    offset: number,
    client: number,
    before: string,
    after: string,
    pixels: number,
  ): number => {
    const [start, end] = [parseFloat(before) || 0, parseFloat(after) || 0];
    return ((offset / zoom - start) * pixels) / (client - start - end || pixels || 1);
  };
  return {
    id: pointerId,
    x: along(offsetX, canvas.clientWidth, style.paddingLeft, style.paddingRight, canvas.width),
    y: along(offsetY, canvas.clientHeight, style.paddingTop, style.paddingBottom, canvas.height),
    event,
  };
}
