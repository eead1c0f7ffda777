import * as core from '../../../src';
import * as remote from '../../../src/extensions/remote';
import { playsTheRecording } from './recording';

playsTheRecording({ ...core, ...remote });
