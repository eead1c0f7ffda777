// Members of the core's inner classes, which the build shortens. A user's minifier cannot, as it does
// not know that they are ours alone. None may be used by the public API, a host or the runners'
// template: test/package/build.test.ts checks that.
export const INTERNAL_NAMES = `
  abandon arrival belongTo borrowing describeWith extras knowBy listChanged listGrew
  headLength reorder setRunning settle sortList sortListWith useRunner withExtras

  addHook addWildcard audience byName closeIfUnwanted detour expectNumbers findNumbered
  findRespelled forget gather hearing letGo lookUp mailbox openIfWanted routeWith routing
  untilSample wildcardList

  addStep enters hasFinished hasOwnDisposeAsync holder ifAwaitedBy isAwaited isClaimed isWithin
  lifetimes markAwaited older overrides unclaim

  countdown isAbort onEmit promote registered
`
  .trim()
  .split(/\s+/);
