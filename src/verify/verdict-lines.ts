/** A verdict as the command prints it. */
import type { ImprovementVerdict } from '../documents/exposure-types.js';
import type { Verdict } from '../documents/types.js';
import { describeNetwork, warningLines } from '../report/words.js';
import { present, type Message } from '../text/message.js';
import { counted, describeAmount, describeExposure } from '../text/words.js';

export function verdictLines(verdict: Verdict | ImprovementVerdict, currency?: string): Message[] {
  const { name, network, valid, flaws, unproven, cost, warnings = [], caveats = [] } = verdict;
  const title = describeNetwork(name, network.vertices, network.links);
  if (!valid) return [title, 'The plan is rejected.', ...flaws.map(({ message }) => `  ${message}`)];
  return present([
    title,
    ...('requirement' in verdict ? describeValidPlan(verdict) : [describeValidImprovement(verdict)]),
    cost &&
      `Its ${cost.unit === 'cost' ? 'cost' : 'length'} is ${describeAmount(cost.total, cost.unit, currency)}.`,
    ...unproven.map(({ message }) => `Could not re-prove ${message}`),
    ...warningLines([...warnings, ...caveats.map((message) => ({ message }))]),
  ]);
}

function describeValidPlan({
  total = 0,
  lowerBound = 0,
  optimal,
  heldTo,
  partial,
}: Verdict): (string | false)[] {
  if (partial)
    return [
      `The plan is valid as a partial one: with its ${counted(total, 'link')} the network falls short of the requirement just where it says.`,
    ];
  return [
    `The plan is valid: with its ${counted(total, 'link')} the network ${heldTo ? `is ${heldTo}` : 'meets the requirement'}.`,
    optimal
      ? 'It is proven to have the fewest links: its certificate shows that no plan has fewer.'
      : lowerBound > 0 &&
        `Its certificate shows that every plan needs at least ${counted(lowerBound, 'link')}.`,
  ];
}

function describeValidImprovement({ total = 0, exposure }: ImprovementVerdict): string {
  const [before, after] = [exposure?.before ?? 0, exposure?.after ?? 0].map(describeExposure);
  return `The plan is valid: it keeps to its limits, and with its ${counted(total, 'link')} the exposure goes from ${before} to ${after}.`;
}
