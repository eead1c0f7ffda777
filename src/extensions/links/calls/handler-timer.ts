import { now } from '../../../support/host/host.js';
import type { LinkContext } from '../side/link-context.js';
import type { WireName } from '../wire/messages.js';
import type { Pacer } from './pacer.js';

// Earlier results may wait in a batch while a command runs that last took less than this, in ms.
const QUICK = 0.05;
// A caller chooses the names, so only so many are remembered, and only short ones.
const MAX_QUICK_NAMES = 500;
const MAX_QUICK_LENGTH = 100;

/** Times handlers, so that a slow one holds up neither earlier results nor the reading of messages. */
export class HandlerTimer {
  readonly #link: LinkContext;
  readonly #pacer: Pacer | undefined;
  readonly #quick = new Set<WireName>();

  constructor(link: LinkContext, pacer: Pacer | undefined) {
    this.#link = link;
    this.#pacer = pacer;
  }

  run(name: WireName, handler: () => unknown): unknown {
    const wasQuick = this.#quick.has(name);
    if (!wasQuick) this.#link.outbox.flush();
    const startedAt = now();
    let hasReturned = false;
    try {
      const result = handler();
      hasReturned = true;
      return result;
    } finally {
      const ms = now() - startedAt;
      if (ms >= QUICK) this.#quick.delete(name);
      else if (hasReturned && !wasQuick) this.#remember(name);
      this.#pacer?.spent(ms);
    }
  }

  #remember(name: WireName): void {
    const hasRoom = this.#quick.size < MAX_QUICK_NAMES && String(name).length <= MAX_QUICK_LENGTH;
    if (hasRoom) this.#quick.add(name);
  }
}
