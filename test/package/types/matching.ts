// What the types of match, matcher and histories must accept and refuse, on each TypeScript that is supported.
import { CommandHistory, match, matcher } from 'callwire';

enum Type {
  Tag = 'tag',
  Any = 'any',
}
type Token = { type: Type.Tag; name: string } | { type: Type.Any };
enum Op {
  Push,
  Pop,
}
type Instruction = { op: Op.Push; value: number } | { op: Op.Pop };
declare const token: Token, instruction: Instruction;

// A case of an enum is keyed by the member or by its plain value.
export const names: string[] = [
  match(token, 'type', { tag: (tag) => tag.name, any: () => '*' }),
  match(token, 'type', { [Type.Tag]: (tag) => tag.name, [Type.Any]: () => '*' }),
  match(token, 'type', { any: () => '*' }, (tag) => tag.name),
  match(instruction, 'op', { 0: (push) => push.value.toFixed(), [Op.Pop]: () => 'pop' }),
  match(instruction, 'op', { [Op.Pop]: () => 'pop' }, (push) => push.value.toFixed()),
];
// A tag of any string or number takes any case.
match({ kind: String() }, 'kind', { a: (value) => value.kind.length }, () => 0);
match({ code: Number() }, 'code', { 404: (value) => value.code }, () => 0);
match({ code: Number() }, 'code', {} as Record<number, () => void>);

type Print = (token: Token, depth: number) => string;
export const printers: Print[] = [
  matcher('type', { tag: (tag, depth) => tag.name.repeat(depth), any: () => '*' }),
  matcher('type', { [Type.Tag]: (tag) => tag.name, [Type.Any]: (_, depth) => depth.toFixed() }),
  matcher('type', { any: () => '*' }, (tag, depth) => tag.name.repeat(depth)),
];
export const run: (instruction: Instruction, stack: number[]) => void = matcher('op', {
  [Op.Push]: ({ value }, stack) => stack.push(value),
  1: (_, stack) => stack.pop(),
});
export const mapped: string[] = [token].map(
  matcher('type', { tag: (tag, index) => tag.name + index.toFixed(), any: () => '*' }),
);
export const literal: (token: Token) => 'a' | 'b' = matcher('type', {
  tag: () => 'a',
  any: () => 'b',
});

// @ts-expect-error: not a key
export const badKey: Print = matcher('kind', { tag: () => '', any: () => '' });
// @ts-expect-error: that member has no name
export const badMember: Print = matcher('type', { tag: () => '', any: (any) => any.name });
// @ts-expect-error: the fallback must give a string too
export const badFallback: Print = matcher('type', { any: () => '' }, () => 1);

interface Paint {
  execute(): void;
  undo(): void;
  snapshot: { close(): void };
}
const history = new CommandHistory({ onDiscard: (paint: Paint) => paint.snapshot.close() });
export const labels: (string | undefined)[] = history.steps.map(({ label }) => label);
// @ts-expect-error: it is read-only
history.position = 0;
