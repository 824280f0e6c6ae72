import type { Instance, Outcome } from '../model/instance.js';
import { JsonBytes } from './json-bytes.js';
import { addedLinks, parallelEntries, type Reasons } from './plan.js';
import type { Plan } from './types.js';

const encoder = new TextEncoder();

const ROWS_AT_ONCE = 2000;

const SOURCE = encoder.encode('{"source":');
const TARGET = encoder.encode(',"target":');
const COUNT = encoder.encode(',"count":');
const PARALLEL = encoder.encode(',"parallel":true');
const INNER = encoder.encode('{"inner":[');
const WALL = encoder.encode('],"wall":[');
const [COMMA, BRACKET, BRACE] = encoder.encode(',]}');

/**
 * A plan's outline with its two long lists filled in, as JSON in UTF-8, a chunk at a time.
 * It makes no object for a link or a biset, of
 * which a plan may hold millions. A chunk is valid until the next one is asked for.
 */
export function* planBytes(
  outline: Plan,
  instance: Instance,
  outcome: Outcome,
  reasons: Reasons,
): Generator<Uint8Array> {
  const { added, certificate } = outcome.solution;
  const out = new JsonBytes(instance.network.ids);
  const { candidates } = outline.options ?? {};
  const bare = candidates ? { ...outline, options: { ...outline.options, candidates: [] } } : outline;
  // Inside a JSON string a quote is escaped, so users' text cannot imitate a key.
  const [opening, middle, ...closing] = JSON.stringify(bare).split(/(?<="(?:added|family|candidates)":\[)/);
  out.text(opening);
  yield* out.list(added.source.length, linkWriter(out, instance, outcome, reasons));
  out.text(middle);
  yield* out.list(certificate.family.size, bisetWriter(out, outcome));
  out.text(closing[0]);
  for (let row = 0; candidates && row < candidates.length; row += ROWS_AT_ONCE) {
    if (row > 0) out.byte(COMMA);
    out.text(JSON.stringify(candidates.slice(row, row + ROWS_AT_ONCE)).slice(1, -1));
    yield out.take();
  }
  out.text(closing.slice(1).join(''));
  yield out.take();
}

function linkWriter(
  out: JsonBytes,
  instance: Instance,
  outcome: Outcome,
  reasons: Reasons,
): (entry: number) => void {
  if (outcome.linkCosts || outcome.linkLengths || outcome.built || outcome.keepOut || reasons.length > 0) {
    const linkAt = addedLinks(instance, outcome, reasons);
    return (entry) => out.text(JSON.stringify(linkAt(entry)));
  }
  const { added } = outcome.solution;
  const parallel = parallelEntries(instance, added);
  return (entry) => {
    out.bytes(SOURCE);
    out.id(added.source[entry]);
    out.bytes(TARGET);
    out.id(added.target[entry]);
    out.bytes(COUNT);
    out.text(String(added.capacity[entry]));
    if (parallel[entry]) out.bytes(PARALLEL);
    out.byte(BRACE);
  };
}

function bisetWriter(out: JsonBytes, { solution }: Outcome): (index: number) => void {
  const { family, roles } = solution.certificate;
  const { bounds, members } = family;
  const writeIds = (from: number, to: number): void => {
    for (let at = from; at < to; at++) {
      if (at > from) out.byte(COMMA);
      out.id(members[at]);
    }
  };
  return (index) => {
    out.bytes(INNER);
    writeIds(bounds[2 * index], bounds[2 * index + 1]);
    out.bytes(WALL);
    writeIds(bounds[2 * index + 1], bounds[2 * index + 2]);
    out.byte(BRACKET);
    if (roles) out.text(`,"role":${JSON.stringify(roles[index])}`);
    out.byte(BRACE);
  };
}
