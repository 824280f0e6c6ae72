import { expect, test } from 'vitest';
import { totalCapacity } from '../../src/model/graph.js';
import { Random } from '../../src/model/random.js';
import { buildScene } from '../../src/picture/scene/build.js';
import { narrate } from '../../web/workbench/story.js';
import { recordSteps } from '../../web/workbench/worker/trace.js';
import { smallGraph } from '../support/small-graphs.js';
import { drawing, planned } from './subjects.js';

test('the steps end in an optimal plan, and each biset is told with an f that explains it', async () => {
  const told = new Set();
  for (let seed = 1; seed <= 120; seed++) {
    const random = new Random(seed);
    const k = 2 + random.below(3);
    const options = { [seed % 4 ? 'k' : 'edge']: k, capacity: 'capacity' };
    const subject = await planned(smallGraph(random, k), options);
    const trace = recordSteps(subject.instance);
    const story = narrate(await buildScene(subject, drawing()), trace);

    for (const [index, step] of trace.steps.entries()) {
      const biset = step.tight ?? step.blocker ?? step.horrifying;
      told.add(step.kind + (biset ? ' with a biset' : ''));
      if (!biset) continue;
      const slack = Number(/= (\d+)\.$/.exec(story[index].sentences.join(' '))![1]) - trace.target;
      expect(step.tight ? [0] : [0, 1]).toContain(slack);
    }
    const { scene, overlay } = story.at(-1)!;
    expect(overlay.toS.every((m) => m === 0)).toBe(true);
    const total = scene.links.reduce((sum, { added, count }) => sum + (added ? count : 0), 0);
    expect(total).toBe(totalCapacity(subject.outcome.solution.added));
  }
  expect([...told]).toEqual(
    expect.arrayContaining(['parity', 'decrease with a biset', 'split with a biset', 'round with a biset']),
  );
});
