import { mutating } from './settings.js';

export default mutating('links', ['extensions/links', 'extensions/remote', 'extensions/nats']);
