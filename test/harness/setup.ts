import fc from 'fast-check';

// A large MODEL_RUNS turns the property tests into a long search.
fc.configureGlobal({ seed: 20_261_220, numRuns: Number(process.env.MODEL_RUNS ?? 500) });
