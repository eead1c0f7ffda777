// A suite is one table: { unit, rows: { workload: { subject: setup } }, ratios, flags }. A setup returns
// { operations, run, check } to be timed (with `allocation: true`, to have its garbage counted),
// { operations, retain } to be weighed, or { count } to give its own figure.
import async from './async.js';
import baseline from './baseline.js';
import { bind, binding, methods } from './bind.js';
import bundled from './bundled.js';
import commands from './commands.js';
import { dispatch, strict } from './dispatch.js';
import hostile from './hostile.js';
import liveness from './liveness.js';
import matching from './matching.js';
import memory from './memory.js';
import { fleet, nats } from './nats.js';
import packages from './packages.js';
import { natsPeers, peers } from './peers.js';
import remote from './remote.js';
import scaling from './scaling.js';
import scene from './scene.js';
import { interpreted, small } from './small.js';
import { garbage, timers, tweens } from './time.js';
import tracing from './tracing.js';
import tsyringe from './tsyringe.js';
import wildcards from './wildcards.js';

export const suites = {
  small,
  packages,
  interpreted,
  dispatch,
  strict,
  bundled,
  hostile,
  wildcards,
  async,
  bind,
  binding,
  methods,
  commands,
  matching,
  tracing,
  tsyringe,
  remote,
  peers,
  natsPeers,
  nats,
  fleet,
  liveness,
  tweens,
  garbage,
  timers,
  scene,
  scaling,
  memory,
  ...(process.env.BASELINE && { baseline }),
};
