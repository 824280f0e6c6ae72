/** The result of `augment` as its JSON document. */
import type { Certificate } from '../model/certificate.js';
import type { VertexIds } from '../model/network.js';
import { allNotes, type PlanAnswer, type Reasons, type Remainder } from '../report/answer.js';
import { addedLinks, countOf, parallelEntries, type AddedLink } from '../report/links.js';
import { describeFlaw } from '../report/summary.js';
import { spellAll } from '../text/message.js';
import { harmOf, partOf } from './audit.js';
import { tidy } from '../text/words.js';
import { idsOf, requirementHeading, spellWarnings, type Style } from './heading.js';
import { writeJoints } from './joints.js';
import { encodeAll, type JsonBytes, type LongList } from './json-bytes.js';
import { savedFields } from './saved-options.js';
import type { CertificateEntry, Plan } from './types.js';

export function planDocument(answer: PlanAnswer, reasons: Reasons, { spelling, list }: Style): Plan {
  const { instance, options, outcome, remainder } = answer;
  const { solution, cost, stopped, checked } = outcome;
  const count = countOf(outcome);
  const { version, ...saved } = savedFields('augment', instance, options, list);
  return {
    ...requirementHeading(instance, options),
    version,
    added: list(linkList(answer, reasons)),
    ...writeJoints(instance),
    ...count,
    certificate: {
      kind: solution.certificate.kind,
      family: list(bisetList(instance.network.ids, solution.certificate)),
    },
    ...(count.lowerBound > solution.lowerBound && { certificateBound: solution.lowerBound }),
    ...(cost && {
      cost: { total: cost.total, lowerBound: cost.lowerBound, optimal: cost.optimal, unit: cost.unit },
    }),
    ...(remainder && { partial: writeRemainder(remainder) }),
    ...(stopped && { stopped }),
    checked,
    ...spellWarnings(outcome.warnings, spelling),
    ...saved,
    notes: spellAll(allNotes(answer), spelling),
  };
}

export function writeRemainder({ instance, audit, apart, failure }: Remainder): NonNullable<Plan['partial']> {
  return {
    exposure: tidy(audit.exposure),
    failures: Array.from({ length: audit.count }, (_, rank) => ({
      ...partOf(instance, audit.at(rank).events[0]),
      ...harmOf(
        { ...instance, measures: { spared: [], rate: audit.at(rank).rate === 1 ? undefined : 'rate' } },
        audit.at(rank),
        rank < MOST_NAMED,
      ),
    })),
    ...(apart.length > 0 && { apart: apart.map((v) => instance.network.ids.at(v)) }),
    reason: failure ? describeFlaw(instance, failure) : '',
  };
}

/** Of what a partial plan leaves, so many failures list the sites that they cut off. */
const MOST_NAMED = 1000;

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
