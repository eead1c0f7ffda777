import type { CommandMap } from '../../commands/map/command-map.js';
import { DuplicateCommandError } from '../../commands/map/errors.js';
import type { Callback } from '../../core/dispatch/list/types.js';
import type { Subscription } from '../../core/lifetime/subscription.js';

interface Claim {
  readonly claimant: string;
  readonly subscription: Subscription;
}

const claims = new WeakMap<CommandMap, Map<string, Claim>>();

/** Registers a command for a method, and names both methods if another has it already. */
export function claim(
  commands: CommandMap,
  name: string | number,
  claimant: string,
  handler: Callback,
): Subscription {
  const byName = claims.get(commands) ?? new Map<string, Claim>();
  try {
    const subscription = commands.register(name, handler);
    claims.set(commands, byName.set(String(name), { claimant, subscription }));
    return subscription;
  } catch (error) {
    if (!(error instanceof DuplicateCommandError) || error.command !== String(name)) throw error;
    const rival = byName.get(String(name));
    const first = rival?.subscription.active ? rival.claimant : 'an earlier registration';
    throw new DuplicateCommandError(
      String(name),
      `Both ${first} and ${claimant} claim it. Rename one, or wire only one.`,
    );
  }
}
