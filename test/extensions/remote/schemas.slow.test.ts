// What the issues of real schema libraries give away.
import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { rejection } from '../../harness/helpers';
import { serving } from './pair';

const SECRET = 'hash-7f3a';
const [withHash, hashed, no] = [(user) => ({ ...user, hash: SECRET }), () => SECRET, () => false];

const LIBRARIES = {
  valibot: {
    rows: v.tuple([v.array(v.object({ id: v.number() }))]),
    object: v.tuple([v.pipe(v.object({}), v.transform(withHash), v.check(no, 'Taken.'))]),
    text: v.tuple([v.pipe(v.any(), v.transform(hashed), v.check(no, 'Taken.'))]),
    union: v.tuple([
      v.pipe(
        v.object({}),
        v.transform(withHash),
        v.union([v.object({ id: v.number() }), v.string()]),
      ),
    ]),
    kept: {
      kind: 'schema',
      type: 'number',
      expected: 'number',
      path: [{ key: 0 }, { key: 0 }, { key: 'id' }],
    },
  },
  zod: {
    rows: z.tuple([z.array(z.object({ id: z.number() }))]),
    object: z.tuple([z.object({}).transform(withHash).refine(no, 'Taken.')]),
    text: z.tuple([z.any().transform(hashed).refine(no, 'Taken.')]),
    union: z.tuple([
      z
        .object({})
        .transform(withHash)
        .pipe(z.union([z.object({ id: z.number() }), z.string()])),
    ]),
    kept: { code: 'invalid_type', expected: 'number', path: [0, 0, 'id'] },
  },
  arktype: {
    rows: type([type({ id: 'number' }).array()]),
    object: type([
      type({})
        .pipe(withHash)
        .narrow((_, context) => context.reject({ message: 'Taken.' })),
    ]),
    text: type([
      type('object')
        .pipe(hashed)
        .narrow((_, context) => context.reject({ message: 'Taken.' })),
    ]),
    union: type([type({}).pipe(withHash, type({ id: 'number' }))]),
    kept: { code: 'domain', expected: 'a number', path: [0, 0, 'id'] },
  },
};

/** The error as the caller gets it, and as it was on the wire. */
async function refusal(schema, argument, expose = { stack: false, fields: false }) {
  const { link, ends } = serving({ save: { schema, execute() {} } }, { expose });
  const error = await rejection(link.execute('save', argument));
  expect(error.name).toBe('InvalidArgumentsError');
  return [error, JSON.stringify(ends[1].log)];
}

const badRows = (length) => Array.from({ length }, () => ({ id: 'x' }));

describe.each(Object.entries(LIBRARIES))('an issue of %s', (_, { rows, kept, ...others }) => {
  it('keeps its other fields, and is small however large the input', async () => {
    const [{ issues }, wire] = await refusal(rows, badRows(400));
    expect(issues).toHaveLength(400);
    expect(issues[0]).toMatchObject({ ...kept, message: expect.any(String) });
    expect(wire.length).toBeLessThan(400 * 400);
  });

  it('is one of at most 1,000', async () => {
    expect((await refusal(rows, badRows(1200)))[0].issues).toHaveLength(1000);
  });

  it.each(Object.keys(others))('holds nothing that a transform has added: %s', async (kind) => {
    for (const fields of [false, true])
      expect((await refusal(others[kind], {}, { stack: false, fields }))[1]).not.toContain(SECRET);
  });
});
