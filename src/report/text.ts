/** The reports that the command prints, as lines. The terminal escapes users' text in them. */
import type { CostOptions, Finding, Outcome, Study, Warning } from '../model/study.js';
import { counted, formatted, describeAmount } from '../model/words.js';
import { aligned } from './columns.js';
import type { AddedLink, Heading, Verdict } from './documents.js';
import { headingOf } from './heading.js';
import { linkEntries, type PricedLinks, type Reasons } from './plan.js';
import { describeCut, describeFinding, describePlan } from './summary.js';
import { describeKeepOut, displayNames } from './words.js';

export function titleLine({ name, network }: Pick<Heading, 'name' | 'network'>): string {
  const size = `${counted(network.vertices, 'site')}, ${counted(network.links, 'link')}`;
  return name ? `${name}: ${size}` : size;
}

export function warningLines(warnings: readonly Warning[] = []): string[] {
  return warnings.map(({ message }) => `Warning: ${message}`);
}

/** Lists as many entries of the plan as there are `reasons`. */
export function planLines(study: Study, outcome: Outcome, options: CostOptions, reasons: Reasons): string[] {
  const { headline, promise, advice, cost, proof, stopped } = describePlan(study, outcome, options.minimize);
  const title = titleLine(headingOf(study));
  const entries = outcome.solution.added.source.length;
  const warnings = warningLines(outcome.warnings);
  if (entries === 0) return [title, headline, promise, ...warnings];
  const unlisted = entries - reasons.length;
  return [
    title,
    headline,
    promise,
    ...warnings,
    '',
    ...linkLines(study, outcome, reasons),
    unlisted > 0
      ? `  … and ${counted(unlisted, 'more pair')}. For all of them: --all, --json or -o plan.csv`
      : undefined,
    '',
    cost,
    proof,
    stopped,
    ...(advice ? ['', advice] : []),
  ].filter((line) => line !== undefined);
}

function linkLines(study: Study, outcome: Outcome, reasons: Reasons): string[] {
  const { added } = outcome.solution;
  const cellsOf = linkCells(study, { ...outcome, added });
  return aligned(reasons.map((_, entry) => cellsOf(entry))).flatMap((line, entry) => {
    const cut = reasons[entry];
    const failure = cut && describeCut(study, cut, { added, without: entry });
    const without = added.capacity[entry] > 1 ? 'With one less' : 'Without it';
    const remarks = [failure && `${without}, ${failure}`, describeKeepOut(study, outcome.keepOut?.[entry])];
    return [line, ...remarks.flatMap((remark) => (remark ? `      ${remark}` : []))];
  });
}

/** A new link's row in a table: its ends, and then what else there is to say of it. */
export function linkCells(study: Study, links: PricedLinks): (entry: number) => string[] {
  const { added } = links;
  const name = displayNames(study.network);
  const linkAt = linkEntries(study, links, () => undefined);
  const arrow = study.requirement.directed ? '→' : '–';
  return (entry) => [
    `${name(added.source[entry])} ${arrow} ${name(added.target[entry])}`,
    added.capacity[entry] > 1 ? `×${formatted(added.capacity[entry])}` : '',
    ...measuresOf(study, links, entry),
    ...marksOf(linkAt(entry)),
  ];
}

function marksOf({ estimated, overSea, required, parallel }: AddedLink): string[] {
  return [
    estimated ? 'estimated' : '',
    overSea ? `${formatted(overSea)} km over sea` : '',
    required ? 'as --build asks' : '',
    parallel ? 'parallel to an existing link' : '',
  ];
}

/** One link's length, and its cost where that is something else. */
function measuresOf(
  { network }: Study,
  { cost, linkCosts, linkLengths }: PricedLinks,
  entry: number,
): string[] {
  const length = linkLengths?.[entry] ?? NaN;
  const lengthUnit = network.coordinates?.kind === 'geographic' ? 'km' : 'distance';
  return [
    Number.isFinite(length) ? describeAmount(length, lengthUnit) : '',
    linkCosts && cost?.unit === 'cost' ? `cost ${describeAmount(linkCosts[entry], 'cost')}` : '',
  ];
}

export function findingLines(study: Study, finding: Finding): string[] {
  const { headline, failure, caveats, others, strength, advice } = describeFinding(study, finding);
  return [
    titleLine(headingOf(study)),
    headline,
    ...[failure ?? caveats, others, strength, advice].filter((line) => line !== undefined),
    ...warningLines(finding.warnings),
  ];
}

export function verdictLines(verdict: Verdict): string[] {
  const { valid, flaws, unproven, total = 0, lowerBound = 0, optimal, cost } = verdict;
  if (!valid) {
    return [titleLine(verdict), 'The plan is rejected.', ...flaws.map(({ message }) => `  ${message}`)];
  }
  return [
    titleLine(verdict),
    `The plan is valid: with its ${counted(total, 'link')} the network ${verdict.heldTo ? `is ${verdict.heldTo}` : 'meets the requirement'}.`,
    optimal
      ? 'It is proven to have the fewest links: its certificate shows that no plan has fewer.'
      : `Its certificate shows that every plan needs at least ${counted(lowerBound, 'link')}.`,
    ...costLines(cost),
    ...unproven.map(({ message }) => `Could not re-prove ${message}`),
    ...warningLines(verdict.warnings),
  ];
}

export function costLines(cost: Verdict['cost']): string[] {
  return cost
    ? [`Its ${cost.unit === 'cost' ? 'cost' : 'length'} is ${describeAmount(cost.total, cost.unit)}.`]
    : [];
}
