import { mutating } from './settings.js';

const folders = 'lifetime dispatch events emitter callbacks commands adapters handles debug';

export default mutating('core', folders.split(' '), ['delegates', 'time', 'scene']);
