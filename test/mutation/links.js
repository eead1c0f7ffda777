import { mutating } from './settings.js';

export default mutating('links', ['extensions/remote', 'extensions/nats']);
