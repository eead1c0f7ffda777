import { COPIES } from './dispatch/tiers/copies';
import { Lender } from './dispatch/tiers/lender';
import { enableTier } from './dispatch/tiers/promotion';

const lender = new Lender(COPIES);
enableTier('precompiled', (...args) => lender.lend(...args));
