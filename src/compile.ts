/** @module callwire/compile */
import { compile } from './core/dispatch/tiers/compiler.js';
import { enableTier } from './core/dispatch/tiers/promotion.js';
import { codeGeneration } from './support/host/code-generation.js';
import { evaluate } from './support/host/evaluate.js';

codeGeneration.evaluate = evaluate;
enableTier('compiled', compile);
