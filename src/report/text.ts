/** The reports that the command prints, as lines. The terminal escapes users' text in them. */
import type { Instance } from '../model/instance.js';
import { option, present, say, type Message } from '../text/message.js';
import { flagFor } from '../text/spelling.js';
import { counted, describeAmount, formatted } from '../text/words.js';
import type { CheckAnswer, PlanAnswer, Reasons, Remainder } from './answer.js';
import { describeCutOff, describeEvents } from './events.js';
import { describeCourse, jointLines } from './routes.js';
import { aligned } from './columns.js';
import { describeCrossings, describeLength, linkEntries, type AddedLink, type PricedLinks } from './links.js';
import { describeFinding, describePlan } from './summary.js';
import { displayNames } from './names.js';
import { describeCut, describeKeepOut, titleLine, warningLines } from './words.js';

/** Lists as many entries of the plan as there are `reasons`. */
export function planLines(answer: PlanAnswer, reasons: Reasons): Message[] {
  const { instance, outcome, remainder } = answer;
  const { headline, promise, advice, cost, proof, stopped, unchecked } = describePlan(answer);
  const entries = outcome.solution.added.source.length;
  return paragraphs(
    [titleLine(instance), headline, promise, ...warningLines(outcome.warnings)],
    [
      ...linkLines(answer, reasons),
      entries > reasons.length &&
        restLine(counted(entries - reasons.length, outcome.routing ? 'more link' : 'more pair'), 'plan.csv'),
    ],
    jointLines(instance, { ...outcome, added: outcome.solution.added }, reasons.length),
    remainder ? remainderLines(remainder) : [],
    [cost, proof, stopped, unchecked],
    [advice],
  );
}

/** Of what a partial plan leaves exposed, a report lists so many failures. */
const MOST_FAILURES = 15;

function remainderLines({ instance, audit }: Remainder): Message[] {
  const name = displayNames(instance.network);
  const rows = Array.from({ length: Math.min(MOST_FAILURES, audit.count) }, (_, rank) => audit.at(rank)).map(
    (outage) => [
      describeEvents(instance, outage.events, name),
      `cuts off ${describeCutOff(outage, name, 4)}`,
    ],
  );
  const rest =
    audit.count > rows.length &&
    say`  … and ${formatted(audit.count - rows.length)} more. For all of them: ${option('json')}`;
  return present([rows.length > 0 && 'Still exposed:', ...aligned(rows, [0, 1]), rest]);
}

/** The lines that there are, with an empty one between two paragraphs. */
export function paragraphs(...all: (Message | false | undefined)[][]): Message[] {
  return all.map(present).flatMap((lines, at) => (at > 0 && lines.length > 0 ? ['', ...lines] : lines));
}

/** Ends a table that has more rows. */
export function restLine(more: string, file: string): Message {
  return say`  … and ${more}. For all of them: ${option('all')}, ${option('json')} or ${option('output', file)}`;
}

function linkLines({ instance, outcome, options }: PlanAnswer, reasons: Reasons): string[] {
  const { added } = outcome.solution;
  const cellsOf = linkCells(instance, { ...outcome, added }, options.currency);
  return aligned(
    reasons.map((_, entry) => cellsOf(entry)),
    [0, 4],
  ).flatMap((line, entry) => {
    const cut = reasons[entry];
    const failure = cut && describeCut(instance, cut, { added, without: entry });
    const without = added.capacity[entry] > 1 ? 'With one less' : 'Without it';
    const remarks = [
      failure && `${without}, ${failure}`,
      describeKeepOut(instance, outcome.keepOut?.[entry]),
    ];
    return [line, ...remarks.flatMap((remark) => (remark ? `      ${remark}` : []))];
  });
}

/** A new link's row in a table: its ends, and then what else there is to say of it. */
export function linkCells(
  instance: Instance,
  links: PricedLinks,
  currency?: string,
): (entry: number) => string[] {
  const { added, routing } = links;
  const { ground } = instance.scope;
  const name = displayNames(instance.network);
  const linkAt = linkEntries(instance, links, () => undefined);
  const arrow = instance.directed ? '→' : '–';
  return (entry) => [
    `${name(added.source[entry])} ${arrow} ${name(added.target[entry])}`,
    added.capacity[entry] > 1 ? `×${formatted(added.capacity[entry])}` : '',
    ...measuresOf(instance, links, entry, currency),
    ...marksOf(linkAt(entry), ground && routing && describeCourse(ground, routing.courses[entry])),
  ];
}

function marksOf({ estimated, required, parallel, ...link }: AddedLink, course = ''): string[] {
  return [
    course,
    estimated ? 'estimated' : '',
    describeCrossings(link).join(', '),
    required ? `as ${flagFor('build')} asks` : '',
    parallel ? 'parallel to an existing link' : '',
  ];
}

/** One link's length, and its cost where that is something else. */
function measuresOf(
  { network }: Instance,
  { cost, linkCosts, linkLengths }: PricedLinks,
  entry: number,
  currency?: string,
): string[] {
  return [
    describeLength(network, linkLengths?.[entry]) ?? '',
    linkCosts && cost?.unit === 'cost' ? `cost ${describeAmount(linkCosts[entry], 'cost', currency)}` : '',
  ];
}

export function findingLines({ instance, finding }: CheckAnswer): Message[] {
  const { headline, failure, caveats, others, strength, advice } = describeFinding(instance, finding);
  const sentences = [headline, failure ?? caveats, others, strength, advice];
  return present([titleLine(instance), ...sentences, ...warningLines(finding.warnings)]);
}
