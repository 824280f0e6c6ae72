/**
 * How often each site is out, and for how long (Billinton and Allan, Reliability Evaluation of Engineering Systems).
 * Repairs are taken to be short against the time between failures, so that outages add up.
 */
import { LimitError } from '../model/errors.js';
import { eventAt, rateOf, type Downtime, type ExposureInstance } from '../model/exposure.js';
import { listWhere, mapped, marked } from '../model/graph.js';
import type { Run } from '../model/run.js';
import { option, say } from '../text/message.js';
import { formatted } from '../text/words.js';
import { descending, type Outages } from './outages.js';
import type { Unswitched } from './switching.js';

/** Sites and links to look at, over all pairs of events. */
const MOST_STEPS = 1e9;

/** Linear, but for the sites that each risk group cuts off, and for O(n + m) for each pair of events if those count. */
export function measureDowntime(
  { scope: { terminals, media } }: ExposureInstance,
  closed: Outages,
  open: Unswitched,
  withPairs: boolean,
  run: Run,
): Downtime {
  const { failureModel: model, tree } = closed;
  const switching = model.timing?.switching;
  const outages = open.outages.sumBySite((at) => closed.frequencyOf(open.eventOf[at]));
  const hours = closed.sumBySite((event) => rateOf(model, event));
  if (switching)
    open.outages.sumBySite((at) => switching[open.eventOf[at]]).forEach((more, v) => (hours[v] += more));
  if (withPairs) addPairs(closed, open, { outages, hours }, run);

  const isSource = marked(tree.sites, model.sources ?? []);
  const isServed = (v: number): boolean =>
    terminals?.[v] !== 0 && !media?.[v] && !isSource[v] && closed.counts(v);
  const served = listWhere(tree.sites, isServed);
  const total = served.reduce((sum, v) => sum + model.weight[v], 0);
  const mean = (values: Float64Array): number =>
    served.reduce((sum, v) => sum + model.weight[v] * values[v], 0) / (total || 1);
  const struck = listWhere(tree.sites, (v) => outages[v] > 0 && isServed(v));
  return {
    sites: mapped(descending(new Float64Array(struck).map((v) => hours[v])), struck),
    outages,
    hours,
    mean: { outages: mean(outages), hours: mean(hours) },
    unharmed: served.length - struck.length,
  };
}

/** Two events overlap λ₁λ₂(r₁ + r₂) times, for λ₁r₁ · λ₂r₂ in all. They count for the sites that neither cuts off alone. */
function addPairs(
  closed: Outages,
  open: Unswitched,
  sums: Pick<Downtime, 'outages' | 'hours'>,
  run: Run,
): void {
  const { graph, failureModel: model } = closed;
  const events = listWhere(closed.weight.length, (event) => closed.frequencyOf(event) > 0);
  if ((events.length ** 2 / 2) * (graph.vertices + graph.source.length) > MOST_STEPS)
    throw new LimitError(
      say`with ${option('repair')}, ${option('depth', 2)} tries every pair of ${formatted(events.length)} failures, which is past its limit of ${formatted(MOST_STEPS)} steps; leave one of them out`,
    );
  const createLister = (
    outages: Outages,
    numberOf: (event: number) => number,
  ): ((...pair: number[]) => number[]) => {
    const alone = new Map(
      Array.from(events, (event) => [
        event,
        new Set(numberOf(event) < 0 ? [] : outages.cutOffBy(numberOf(event))),
      ]),
    );
    return (...pair) => {
      if (pair.some((event) => numberOf(event) < 0)) return [];
      const all = outages.cutOffByAll(pair.map((event) => eventAt(outages.failureModel, numberOf(event))));
      return all.filter((v) => !pair.some((event) => alone.get(event)?.has(v)));
    };
  };
  const numbers = new Map(Array.from(open.eventOf, (event, at) => [event, at]));
  const listLost = createLister(closed, (event) => event);
  const listSwitched =
    open.outages === closed ? undefined : createLister(open.outages, (event) => numbers.get(event) ?? -1);
  const delayOf = (event: number): number =>
    (model.timing?.switching?.[event] ?? 0) / closed.frequencyOf(event);
  events.forEach((first, done) => {
    run.tick('Failing pairs', done, events.length);
    for (const second of events.subarray(done + 1)) {
      const { frequency, rate } = closed.overlap(first, second);
      const lost = new Set(listLost(first, second));
      const brief = Math.min(rate, frequency * Math.min(delayOf(first), delayOf(second)));
      for (const v of new Set([...lost, ...(listSwitched?.(first, second) ?? [])])) {
        sums.outages[v] += frequency;
        sums.hours[v] += lost.has(v) ? rate : brief;
      }
    }
  });
}
