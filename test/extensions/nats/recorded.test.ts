import * as core from '../../../src';
import * as nats from '../../../src/extensions/nats';
import { playsTheRecording } from './recording';

playsTheRecording({ ...core, ...nats });
