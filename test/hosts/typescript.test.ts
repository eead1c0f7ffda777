import { createRequire } from 'node:module';
import { join } from 'node:path';
import { checksTheEditor } from '../harness/editor';
import { root } from '../harness/project';
import { checksTheTypes } from '../harness/types';

const compiler = (name) => join(root, 'test/hosts/runtimes/node_modules', name, 'bin/tsc');

checksTheTypes({
  'TypeScript 5.4': compiler('typescript-5.4'),
  'the newest TypeScript': compiler('typescript-newest'),
});

// TypeScript 7 has no language service that JavaScript can call.
const require = createRequire(join(root, 'test/hosts/runtimes/package.json'));
checksTheEditor({ 'TypeScript 5.4': require('typescript-5.4') });
