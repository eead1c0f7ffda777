// On Node 20, a worker does not inherit the loader that runs TypeScript.
import { register } from 'tsx/esm/api';

register();
await import('./hasher.ts');
