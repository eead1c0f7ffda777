// ESLint holds the imports between folders to one way. This finds circles of files, by types too.
export default {
  forbidden: [
    {
      name: 'no-circles',
      severity: 'error',
      from: { path: '^src/(core/dispatch|extensions/(emitter|nats|remote|scene))/' },
      to: { circular: true },
    },
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: 'node_modules' },
};
