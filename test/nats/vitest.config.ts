import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/nats/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
