// Every result has a page with its report, whatever the options.
import { describe, expect, it } from 'vitest';
import { accept } from '../../src/api/given-rows.js';
import { augment } from '../../src/index.js';
import { runJob } from '../../src/job/run.js';
import { NetbraceError } from '../../src/model/errors.js';
import { buildExplainedScene } from '../../src/picture/scene/build.js';
import { drawing } from '../picture/subjects.js';
import { drawExposureCase, drawRequirementCase, drawSupplyCase, forEachCase, REQUIREMENTS } from './cases.js';

const anyRequirement = (dice, ids) => dice.pick(Object.values(REQUIREMENTS))(dice, ids);

describe.each([
  ['augment', 'augment', (dice) => drawRequirementCase(dice, anyRequirement)],
  [
    'augment with sources',
    'augment',
    (dice) => drawSupplyCase(dice, () => dice.pick([{ edge: 2 }, { vertex: 2 }, { arc: 1 }])),
  ],
  ['improve', 'improve', drawExposureCase],
])('%s', (_, job, drawCase) =>
  forEachCase(25, drawCase, async (network, given, { chance }) => {
    const options = {
      ...given,
      ...(chance(0.3) && { tap: 1 }),
      ...(job === 'augment' && chance(0.5) && { partial: true }),
    };
    const answer = await runJob(job, ...accept(job, [job], network, options)).catch((error) => {
      if (!(error instanceof NetbraceError)) throw error;
    });
    if (!answer) return;
    const { report } = await buildExplainedScene(answer, drawing());
    expect(JSON.stringify([report.question, report.assumptions, report.exposure ?? ''])).not.toMatch(
      /undefined|NaN|null|\[object/,
    );
    expect(report.exposure === undefined).toBe('infeasible' in answer);
  }),
);

it('refuses a required link that is forbidden, also where no plan could exist', async () => {
  const link = [['a', 'c']];
  const options = { vertex: 2, sources: ['a'], build: link, ban: link, partial: true };
  await expect(
    augment(
      [
        ['a', 'b'],
        ['b', 'c'],
      ],
      options,
    ),
  ).rejects.toMatchObject({ code: 'option' });
});
