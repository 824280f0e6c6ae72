import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { NO_WORK } from '../../web/workbench/work/work.js';
import { Session } from '../../web/workbench/worker/session.js';

function start(name: string, text: string, change) {
  const news = [];
  const session = new Session(
    () => undefined,
    (told) => news.push(told),
  );
  const work = {
    ...NO_WORK,
    files: [{ name, role: 'network', content: new Blob([text]), stamp: '' }],
    ...change,
  };
  return { session, news, solving: session.solve({ work, needsContents: false }) };
}

const iberia = (change) => start('iberia.graphml', readFileSync('examples/iberia.graphml', 'utf8'), change);

test.each([{ job: 'augment' }, { job: 'improve', settings: { budget: 200 } }])(
  'a search for %j tells of a draft, whose time limit shows nowhere',
  async (change) => {
    const { news, solving } = iberia(change);
    const { line, isCutShort, scene } = await solving;
    expect(news.map(({ draft }) => draft.scene.links.some(({ added }) => added))).toEqual([true]);
    expect([line, scene.facts, news[0].draft.scene.facts].join()).not.toMatch(/time.limit/);
    expect(isCutShort).toBe(false);
  },
);

test('there is no draft without a search, or before a short one', async () => {
  for (const { news, solving } of [
    start('path.csv', 'source,target\na,b\nb,c\n', { job: 'augment' }),
    iberia({ job: 'audit' }),
    iberia({ job: 'augment', settings: { timeLimit: 1 } }),
  ]) {
    await solving;
    expect(news).toEqual([]);
  }
});

test('a job that is dropped draws nothing', async () => {
  const { session, news, solving } = iberia({ job: 'improve' });
  session.end('drop');
  await expect(solving).rejects.toMatchObject({ code: 'cancelled' });
  expect(news).toEqual([]);
});
