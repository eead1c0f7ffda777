/** Stryker's settings for some folders of src/, which are tried against the same folders of test/ and `users`. */
export function mutating(name, folders, users = []) {
  // For vitest.config.ts, which is read in another process.
  process.env.TESTED = [...folders, ...users].join();
  return {
    testRunner: 'vitest',
    vitest: { configFile: 'test/mutation/vitest.config.ts', related: false },
    // The transports are tested through the built package, in other threads and in a browser.
    mutate: [`src/{${folders}}/**/*.ts`, '!src/extensions/remote/transports/**'],
    // Each of these would need every test run again.
    ignoreStatic: true,
    reporters: ['progress-append-only', 'clear-text', 'json'],
    clearTextReporter: { reportTests: false, logTests: false },
    jsonReporter: { fileName: `.tmp/mutation-${name}.json` },
    tempDirName: '.tmp/stryker',
    ignorePatterns: ['.tmp', 'benchmarks', 'test/hosts'],
    concurrency: 2,
    dryRunTimeoutMinutes: 20,
    timeoutMS: 3000,
    thresholds: { break: 90 },
  };
}
