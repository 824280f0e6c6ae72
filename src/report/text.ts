/** The reports that the command prints, as lines. The terminal escapes users' text in them. */
import { headingOf } from '../documents/heading.js';
import { linkEntries, type PricedLinks, type Reasons } from '../documents/plan.js';
import type { AddedLink, Heading, Verdict } from '../documents/types.js';
import type { CostOptions, Finding, Instance, Outcome, Warning } from '../model/instance.js';
import { counted, describeAmount, formatted } from '../text/words.js';
import { aligned } from './columns.js';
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
export function planLines(
  instance: Instance,
  outcome: Outcome,
  options: CostOptions,
  reasons: Reasons,
): string[] {
  const { headline, promise, advice, cost, proof, stopped } = describePlan(
    instance,
    outcome,
    options.minimize,
  );
  const title = titleLine(headingOf(instance));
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
    ...linkLines(instance, outcome, reasons),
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

function linkLines(instance: Instance, outcome: Outcome, reasons: Reasons): string[] {
  const { added } = outcome.solution;
  const cellsOf = linkCells(instance, { ...outcome, added });
  return aligned(reasons.map((_, entry) => cellsOf(entry))).flatMap((line, entry) => {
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
export function linkCells(instance: Instance, links: PricedLinks): (entry: number) => string[] {
  const { added } = links;
  const name = displayNames(instance.network);
  const linkAt = linkEntries(instance, links, () => undefined);
  const arrow = instance.requirement.directed ? '→' : '–';
  return (entry) => [
    `${name(added.source[entry])} ${arrow} ${name(added.target[entry])}`,
    added.capacity[entry] > 1 ? `×${formatted(added.capacity[entry])}` : '',
    ...measuresOf(instance, links, entry),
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
  { network }: Instance,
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

export function findingLines(instance: Instance, finding: Finding): string[] {
  const { headline, failure, caveats, others, strength, advice } = describeFinding(instance, finding);
  return [
    titleLine(headingOf(instance)),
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
