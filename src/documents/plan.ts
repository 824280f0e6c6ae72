/** The result of `augment` as its JSON document. */
import type { Certificate } from '../model/certificate.js';
import type { VertexIds } from '../model/network.js';
import { allNotes, type PlanAnswer, type Reasons } from '../report/answer.js';
import { addedLinks, countOf, parallelEntries, type AddedLink } from '../report/links.js';
import { spellAll } from '../text/message.js';
import { idsOf, requirementHeading, spellWarnings, type Style } from './heading.js';
import { encodeAll, type JsonBytes, type LongList } from './json-bytes.js';
import { savedFields } from './saved-options.js';
import type { CertificateEntry, Plan } from './types.js';

export function planDocument(answer: PlanAnswer, reasons: Reasons, { spelling, list }: Style): Plan {
  const { instance, options, outcome } = answer;
  const { solution, cost, stopped, checked } = outcome;
  const count = countOf(outcome);
  const { version, ...saved } = savedFields('augment', instance, options, list);
  return {
    ...requirementHeading(instance, options),
    version,
    added: list(linkList(answer, reasons)),
    ...count,
    certificate: {
      kind: solution.certificate.kind,
      family: list(bisetList(instance.network.ids, solution.certificate)),
    },
    ...(count.lowerBound > solution.lowerBound && { certificateBound: solution.lowerBound }),
    ...(cost && {
      cost: { total: cost.total, lowerBound: cost.lowerBound, optimal: cost.optimal, unit: cost.unit },
    }),
    ...(stopped && { stopped }),
    checked,
    ...spellWarnings(outcome.warnings, spelling),
    ...saved,
    notes: spellAll(allNotes(answer), spelling),
  };
}

const [SOURCE, TARGET, COUNT, PARALLEL] = encodeAll(
  '{"source":',
  ',"target":',
  ',"count":',
  ',"parallel":true',
);
const [INNER, WALL, COMMA, BRACKET, BRACE] = encodeAll('{"inner":[', '],"wall":[', ',', ']', '}');

function linkList({ instance, outcome }: PlanAnswer, reasons: Reasons): LongList<AddedLink> {
  const { added } = outcome.solution;
  const { linkCosts, linkLengths, built, keepOut } = outcome;
  const parallel = parallelEntries(instance, added);
  const write = (out: JsonBytes, entry: number): void => {
    out.bytes(SOURCE);
    out.id(added.source[entry]);
    out.bytes(TARGET);
    out.id(added.target[entry]);
    out.bytes(COUNT);
    out.text(String(added.capacity[entry]));
    if (parallel[entry]) out.bytes(PARALLEL);
    out.bytes(BRACE);
  };
  const isPlain = !(linkCosts || linkLengths || built || keepOut || reasons.length > 0);
  return {
    length: added.source.length,
    at: addedLinks(instance, outcome, reasons, parallel),
    ...(isPlain && { write }),
  };
}

function bisetList(ids: VertexIds, { family, roles }: Certificate): LongList<CertificateEntry> {
  const { bounds, members } = family;
  const writeIds = (out: JsonBytes, part: number): void => {
    for (let at = bounds[part]; at < bounds[part + 1]; at++) {
      if (at > bounds[part]) out.bytes(COMMA);
      out.id(members[at]);
    }
  };
  const write = (out: JsonBytes, index: number): void => {
    out.bytes(INNER);
    writeIds(out, 2 * index);
    out.bytes(WALL);
    writeIds(out, 2 * index + 1);
    out.bytes(BRACKET);
    out.bytes(BRACE);
  };
  const at = (index: number): CertificateEntry => {
    const { inner, wall } = family.at(index);
    const biset: CertificateEntry = { inner: idsOf(ids, inner), wall: idsOf(ids, wall) };
    if (roles) biset.role = roles[index];
    return biset;
  };
  return { length: family.size, at, ...(!roles && { write }) };
}
