import { mutating } from './settings.js';

const folders = 'core events checks commands extensions/emitter extensions/debug';

export default mutating('core', folders.split(' '), [
  'delegates',
  'extensions/time',
  'extensions/scene',
]);
