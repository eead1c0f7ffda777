import { vi } from 'vitest';

vi.resetModules();

/** A second copy of the package, as a second install or another layer of a Next.js build is. */
export const other = await import('../../src');
