import { compile } from './dispatch/tiers/compiler';
import { enableTier } from './dispatch/tiers/promotion';

enableTier('compiled', compile);
