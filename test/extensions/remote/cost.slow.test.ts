import { MESSAGES, sideFor } from '../../../benchmarks/support/peer-messages';
import { CommandMap, EventDispatcher } from '../../../src';
import { connect } from '../../../src/extensions/remote';
import { weighEach } from './weigh';

weighEach(MESSAGES, (kind, frames) =>
  sideFor({ CommandMap, connect, EventDispatcher }, kind, frames),
);
