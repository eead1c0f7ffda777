// Members of the core's inner classes, which the build shortens. A user's minifier cannot, as it does
// not know that they are ours alone. Each is shortened wherever it stands, so none may be a name in
// the public API, a host, a wire format or the runners' template. test/package/build.test.ts checks that.
export const INTERNAL_NAMES = `
  abandon arrival belongTo borrowing completed describeWith entry finish headLength highest knowBy
  leave list listChanged listGrew rare rareState rejected reorder reports resolved setPriority setRunning
  settle slot snapshot sorted traits useRunner
  callRange findByKey keyIndex listOwner noteArrival placeIn refill returnValues sortSlots ownFn

  countdown promote sample stride

  addHook addWildcard audience byName closeIfUnwanted detour expectNumbers findNumbered
  findRespelled forget gather hearing letGo lists lookUp mailbox openIfWanted route routeWith routing
  untilSample wildcardList closeList findList openList countHearers namesInUse

  addStep claim drop enters follow group hasFinished hasOwnDisposeAsync holder ifAwaitedBy isAbort item
  isAwaited isClaimed isWithin lifetimes markAwaited member members older onEmit onEnd overrides
  registered running settled unclaim watcher hasStarted keepError markDisposed whenFinished
  allErrors startCleanup receiveWith replaceFn heed
`
  .trim()
  .split(/\s+/);
