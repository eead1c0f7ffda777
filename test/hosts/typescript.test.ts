import { join } from 'node:path';
import { root } from '../harness/project';
import { checksTheTypes } from '../harness/types';

const compiler = (name) => join(root, 'test/hosts/runtimes/node_modules', name, 'bin/tsc');

checksTheTypes({
  'TypeScript 5.4': compiler('typescript-5.4'),
  'the newest TypeScript': compiler('typescript-newest'),
});
