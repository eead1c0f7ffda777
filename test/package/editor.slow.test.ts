import ts from 'typescript';
import { checksTheEditor } from '../harness/editor';

checksTheEditor({ "the project's TypeScript": ts });
