import { mutating } from './settings.js';

export default mutating('links', ['remote', 'nats']);
