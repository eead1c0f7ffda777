import { compile } from './dispatch/tiers/compiler';
import { enableTier } from './dispatch/tiers/promotion';
import { codeGeneration } from './host/code-generation';
import { evaluate } from './host/evaluate';

codeGeneration.evaluate = evaluate;
enableTier('compiled', compile);
