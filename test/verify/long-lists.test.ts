import fc from 'fast-check';
import { expect, test } from 'vitest';
import { augmentSync } from '../../src/index.js';
import { NumberedIds } from '../../src/network/ids.js';
import { longListsOf, parsePlan } from '../../src/verify/long-lists.js';

/** The document with its lists put back, as far as they are read; or the error's message. */
function readBy(parse, text) {
  try {
    const plan = parse(text);
    if (!Array.isArray(plan?.added) || !Array.isArray(plan.certificate?.family)) return plan;
    const { added, family } = longListsOf(plan);
    const links = Array.from(added, (link) => ({ ...link, parallel: undefined }));
    return { ...plan, added: links, certificate: { ...plan.certificate, family: [...family] } };
  } catch (error) {
    return error.message;
  }
}

const planOn = (ids) => {
  const links = ids.slice(1).map((id, v) => [ids[v >> 1], id]);
  return JSON.stringify(augmentSync([...links, links[0], links[0], links[0], links[1]]));
};
const PLAIN = planOn(['a', 'é', ' b', '[1],', '{😀}', '7']);

test('the lists of a plain plan stay in its text', () => {
  expect(parsePlan(PLAIN)).toMatchObject({ added: [], certificate: { family: [] } });
  expect(readBy(parsePlan, PLAIN)).toEqual(readBy(JSON.parse, PLAIN));
});

test('any other text is read as JSON.parse reads it', () => {
  const decoy = '"added":[{"source":"x","target":"y","count":1}],"family":[]';
  for (const text of [
    planOn(['a"', 'b\\', '","', '\n', '"added":[']),
    PLAIN.replace('{', `{"options":{${decoy}},`),
    PLAIN.replace('{', `{${decoy},`),
    PLAIN.replace(/}$/, `,${decoy}}`),
    PLAIN.replace('"wall":[]', '"wall":["a","7"]'),
  ]) {
    expect(readBy(parsePlan, text)).toEqual(readBy(JSON.parse, text));
  }
  const edit = [fc.nat(PLAIN.length), fc.nat(2), fc.constantFrom('', ...',"[]{}\\0-. \t')] as const;
  fc.assert(
    fc.property(...edit, (at, length, insert) => {
      const text = PLAIN.slice(0, at) + insert + PLAIN.slice(at + length);
      expect(readBy(parsePlan, text)).toEqual(readBy(JSON.parse, text));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('a numbered vertex has one spelling', () => {
  const ids = new NumberedIds(11);
  expect(['0', '7', '10'].map((id) => ids.indexOf(id))).toEqual([0, 7, 10]);
  for (const id of ['', '00', '07', '11', '-0', '1.0', '1e1', ' 1', ':'])
    expect(ids.indexOf(id), id).toBe(-1);
});
