import { compile } from './core/dispatch/tiers/compiler';
import { enableTier } from './core/dispatch/tiers/promotion';
import { codeGeneration } from './support/host/code-generation';
import { evaluate } from './support/host/evaluate';

codeGeneration.evaluate = evaluate;
enableTier('compiled', compile);
