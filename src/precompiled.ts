/** @module callwire/precompiled */
import { COPIES } from './core/dispatch/tiers/copies.js';
import { Lender } from './core/dispatch/tiers/lender.js';
import { enableTier } from './core/dispatch/tiers/promotion.js';

const lender = new Lender(COPIES);
enableTier('precompiled', (...args) => lender.lend(...args));
