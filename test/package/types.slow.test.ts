import { tsc } from '../harness/project';
import { checksTheTypes } from '../harness/types';

checksTheTypes({ "the project's TypeScript": tsc });
