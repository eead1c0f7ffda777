// A cascade: an order leads to a payment, and that to a receipt, long after the request was answered.
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import type { Context, Database } from './components.js';

const PAYMENT_MS = 100;

export function takeOrders({ commands, events, scope }: Context): void {
  let orders = 0;
  function execute(item: string): number {
    events.emit('ordered', ++orders, item);
    return orders;
  }
  commands.register('order', { schema: z.tuple([z.string().max(100)]), execute }, { scope });
}

export function takePayments({ events, scope }: Context): void {
  // Every payment under way listens to this one signal, and Node would take that for a leak.
  setMaxListeners(0, scope.signal);
  async function charge(order: number, item: string): Promise<void> {
    // This signal aborts only if the shutdown gives up waiting.
    await sleep(PAYMENT_MS, undefined, { signal: scope.signal });
    events.emit('paid', order, item);
  }
  events.on('ordered', charge, { scope });
}

export function sendReceipts(database: Database, { events, scope, log }: Context): void {
  async function sendReceipt(order: number, item: string): Promise<void> {
    await database.write({ order, item });
    log(`Sent the receipt for order ${order}.`);
  }
  events.on('paid', sendReceipt, { scope });
}
