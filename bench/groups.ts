/** Whole jobs with many risk groups, where the work round the search could outlast its time limit. */
import { audit, augment, improve, verify, type AugmentOptions } from '../src/index.js';
import { toNetwork } from '../src/network/input.js';
import { drawsOf, region } from './cost-families.js';
import { percent } from './cost.js';
import { medianOf, Table, timedAsync, type BenchOptions } from './measure.js';

const STEERED = { protect: 'type=pop', risk: 'duct', minimize: 'cost' } as const;
const CASES: readonly (readonly [side: number, AugmentOptions])[] = [
  [70, { k: 2, simple: true }],
  [70, { vertex: 3 }],
  [70, { vertex: 2, ends: 'type=pop', maxLength: 600, minimize: 'links' }],
  [140, { k: 2, simple: true, timeLimit: 5 }],
];

export async function run({ wanted }: BenchOptions): Promise<void> {
  const table = new Table('Regions with ducts, two thirds protected', ['sites', 'options', 'gap', 's']);
  for (const [side, options] of wanted('regions') ? CASES : []) {
    const network = toNetwork(region(side, drawsOf(1)));
    const { result, seconds } = await timedAsync(() =>
      augment(network, { ...STEERED, ...options, reasons: 20 }),
    );
    const { total = NaN, lowerBound = NaN, optimal } = result.cost ?? {};
    table.row([
      side ** 2,
      JSON.stringify(options),
      optimal ? 'proven' : percent(total / lowerBound - 1),
      seconds,
    ]);
  }
  if (wanted('zones')) await zones();
}

/** A square for every ten sites, with about seven in it. Times are from the rows of the network to the result. */
async function zones(): Promise<void> {
  const table = new Table('With a group for every ten sites, as multiples of the time without', [
    'sites',
    '`audit`',
    '`verify` of `improve`',
  ]);
  for (const side of [100, 316]) {
    const draw = drawsOf(1);
    const network = region(side, draw);
    const risks = Array.from({ length: side ** 2 / 10 }, (_, group) => {
      const [x, y] = [draw(100 * side), draw(100 * side)];
      return {
        group,
        polygon: [[0, 1, 3, 2].map((corner) => [x + 265 * (corner & 1), y + 265 * (corner >> 1)])],
      };
    });
    const seconds = [];
    for (const options of [{}, { risks }]) {
      const plan = await improve(network, { ...options, links: 20, timeLimit: 0 });
      seconds.push(
        [() => audit(network, options), () => verify(network, plan)].map(
          (job) => medianOf<unknown>(3, job).seconds,
        ),
      );
    }
    const [plain, grouped] = seconds;
    table.row([side ** 2, ...grouped.map((own, job) => own / plain[job])]);
  }
}
