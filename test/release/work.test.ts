import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Session } from '../../web/workbench/worker/session.js';

test('the work that release 1.2 saved opens with its plans', async () => {
  const session = new Session(
    () => undefined,
    () => undefined,
  );
  const { project } = await session.open(
    new File([readFileSync('test/release/v1.2/valley-work.zip')], 'work.zip'),
  );
  const { scene } = await session.solve({ work: project.work, needsContents: false });
  expect(scene.facts.join()).toContain('55,100');
  const { names, figures } = (await session.compare(project.scenarios)).comparison;
  expect(names).toEqual(['Any cut', 'One million']);
  expect(figures.find(([heading]) => heading === 'Exposure with the plan')[2]).toBe('5,800');
});
