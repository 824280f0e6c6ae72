// A cancel is heard at a tick. So the work between two ticks, which is the same on every machine, bounds the wait.
import { expect, test } from 'vitest';
import { checked } from '../../bench/checked.js';
import { comet, grid, path, ring, tree } from '../../bench/families.js';
import { heavyHalves } from '../../bench/hard-cases.js';
import { PATTERNS } from '../../bench/local.js';
import { CutEditor } from '../../src/flow/editor.js';
import { audit, augmentSync, CancelledError, check, verify } from '../../src/index.js';
import { edgeRule } from '../../src/model/rule.js';
import { Run, WORK_PER_TICK } from '../../src/model/run.js';

const linksOf = ({ source, target }) => Array.from(source, (u, link) => [u, target[link]]);
const solving = (graph, options) => (listeners) => checked(graph, options).solve(new Run(listeners));
const verifying = (graph, options) => {
  const plan = augmentSync(linksOf(graph), options);
  return (listeners) => verify(linksOf(graph), plan, listeners);
};

/** Each makes a job that takes several ticks. */
const JOBS = {
  '-k 2': () => solving(ring(12_000), { k: 2 }),
  'one flow through many thin links': () => solving(heavyHalves(400), { k: 1e9 }),
  '--arc 4': () => solving(ring(20_000), { arc: 4 }),
  '--vertex 3': () => solving(tree(4000), { vertex: 3 }),
  '--vertex 2': () => solving(grid(130_000), { vertex: 2 }),
  '--demands': () => solving(path(5000), { demands: PATTERNS['all 2'](5000) }),
  'the published algorithms': () => (listeners) =>
    augmentSync(linksOf(tree(45)), { engine: 'paper', ...listeners }),
  check: () => (listeners) => check(linksOf(ring(15_000)), { edge: 2, ...listeners }),
  verify: () => verifying(comet(12_000), { k: 2 }),
  'audit of pairs': () => (listeners) => audit(linksOf(grid(250)), { depth: 2, ...listeners }),
  reasons: () => (listeners) => augmentSync(linksOf(tree(400)), { reasons: 60, ...listeners }),
};

test.each(Object.entries(JOBS))('%s ticks often, and stops at the tick that is cancelled', (_, make) => {
  const job = make();
  const { spend } = Run.prototype;
  let [work, longest, ticks] = [0, 0, 0];
  // A spy would keep each of the many calls.
  Run.prototype.spend = function (amount) {
    longest = Math.max(longest, (work += amount));
    spend.call(this, amount);
  };
  try {
    let total = 0;
    job({ onProgress: () => ([total, work, ticks] = [total + work, 0, ticks + 1]) });
    expect(total + work).toBeGreaterThan(1.5 * WORK_PER_TICK);
    expect(longest).toBeLessThan(1.5 * WORK_PER_TICK);

    let left = Math.ceil(ticks / 2);
    const signal = { aborted: false };
    const onProgress = () => ([work, signal.aborted] = [0, --left <= 0]);
    expect(() => job({ signal, onProgress })).toThrow(CancelledError);
    expect([left, work]).toEqual([0, 0]);
  } finally {
    Run.prototype.spend = spend;
  }
});

test('a cancelled flow leaves nothing behind', () => {
  const signal = { aborted: false };
  const run = new Run({ signal });
  const editor = new CutEditor(ring(2000), edgeRule(4), run);
  for (let before = 0; before < 9000; before += 1000) {
    run.tick();
    run.work += WORK_PER_TICK - before;
    signal.aborted = true;
    expect(() => editor.sourceSideBelow(0, 1000, 5)).toThrow(CancelledError);
    signal.aborted = false;
    expect(editor.violatedCutBetween(0, 1000)).toBeUndefined();
  }
});
