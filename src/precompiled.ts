import { COPIES } from './core/dispatch/tiers/copies';
import { Lender } from './core/dispatch/tiers/lender';
import { enableTier } from './core/dispatch/tiers/promotion';

const lender = new Lender(COPIES);
enableTier('precompiled', (...args) => lender.lend(...args));
