export const TOUR = `
That was callwire at work. The source is in examples/survey:

  Checks    The first lines came from a CallbackManager, before any work began.   checks.ts
  Events    A walker emitted each file. Listeners that it knows nothing of
            made the two tables, and one skipped node_modules by priority.        listeners.ts
  Commands  A CommandMap picked "survey", with the checks as its middleware.      main.ts

Try next:

  npm start -- lagrest          A mistyped command
  npm start -- ./missing        A check that fails
  npm start -- duplicates src   Commands on worker threads
  npm run demo                  A scene in the browser`;
