import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { suites } from '../suites/index.js';

const worker = fileURLToPath(new URL('../worker.js', import.meta.url));

/** Gives each cell a process of `executable`, which is a node or a bun. */
export function processRuntime(executable) {
  const name = `console.log(globalThis.Bun ? 'Bun ' + Bun.version : 'Node ' + process.versions.node)`;
  return {
    version: execFileSync(executable, ['-e', name], { encoding: 'utf8' }).trim(),
    open: (...cell) =>
      openCell(cell, executable, [
        '--expose-gc',
        ...(suites[cell[0]].flags ?? []),
        worker,
        ...cell,
      ]),
  };
}

/** Starts a process that answers each line of input, which names a method of its meter, with a figure. */
export function openCell(cell, executable, args) {
  const child = spawn(executable, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async call(method) {
      child.stdin.write(`${method}\n`);
      const { done, value } = await answers.next();
      if (done || (Number.isNaN(Number(value)) && value !== 'undefined'))
        throw new Error(`The process for ${cell.join(' / ')} failed. ${value ?? ''}`);
      return Number(value);
    },
    close: () => (child.stdin.end(), exited),
  };
}
