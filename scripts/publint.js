// publint in its strict mode, less one rule for two files. It wants only ES modules under the `module`
// condition, but a bundler's `require` of an emitter must give the class: see build/entry-files.js.
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';

const { messages, pkg } = await publint({ strict: true });
const isIntended = ({ code, path }) =>
  code === 'EXPORTS_MODULE_SHOULD_BE_ESM' && path.at(-1) === 'require';

for (const message of messages.filter((message) => !isIntended(message))) {
  console.error(formatMessage(message, pkg));
  if (message.type === 'error') process.exitCode = 1;
}
