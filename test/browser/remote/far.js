import { connect, frame, port, serve as serveLinks } from 'callwire/remote';
import { serve } from '../../extensions/remote/rules/far-side.js';

// A worker and a frame are both given their settings as their name.
const { late, origin, serves } = JSON.parse(self.name);
const transport = () => (origin ? frame(self.parent, { origin }) : port(self));
await serve((offered) => (serves ? serveLinks : connect)(transport(), offered), late);
