import { inputToSave } from '../../src/cli/saved-input.js';
import type { OutputFormat } from '../../src/formats/write.js';
import { OptionError } from '../../src/model/errors.js';
import { sheetOf } from '../../src/picture/draw/sheet.js';
import { pageOf } from '../../src/picture/html.js';
import type { Scene } from '../../src/picture/scene/scene.js';
import type { Subject } from '../../src/picture/subject.js';
import { checkResultOf, noPlanOf } from '../../src/report/finding.js';
import { planOf } from '../../src/report/plan.js';
import type { AugmentOptions } from '../../src/study/options.js';
import type { Download, Job, Written } from './protocol.js';

export interface Solved {
  readonly job: Job;
  readonly options: AugmentOptions;
  readonly subject: Subject;
  readonly scene: Scene;
}

/** The same files as `--json` and `-o` give. */
export async function fileOf(solved: Solved, what: Download): Promise<Written> {
  const file = (text: string, type: string): Written => ({ blob: new Blob([text], { type }), notes: [] });
  if (what === 'svg') return file(sheetOf(solved.scene), 'image/svg+xml');
  if (what === 'html') return file(await pageOf(solved.scene), 'text/html');
  if (what === 'result') return file(`${JSON.stringify(resultOf(solved))}\n`, 'application/json');
  return networkOf(solved, what.network as OutputFormat);
}

function resultOf({ job, options, subject }: Solved): object {
  const { study } = subject;
  if ('finding' in subject) return checkResultOf(study, subject.finding);
  if ('infeasible' in subject) return noPlanOf(study, subject.infeasible);
  const flags = { ...job.reading, nodes: job.tables.nodes?.name, graph: job.graph };
  return { ...planOf(study, subject.outcome, options), input: inputToSave(study.network, flags) };
}

async function networkOf({ options, subject }: Solved, format: OutputFormat): Promise<Written> {
  if (!('outcome' in subject)) throw new OptionError('there is no plan to add to the network');
  const { writeNetwork } = await import('../../src/formats/write.js');
  const { network, requirement } = subject.study;
  const { solution, linkCosts, linkLengths } = subject.outcome;
  const { capacity, unit, repeats } = options;
  const writing = { format, capacity, unit, repeats, directed: requirement.directed, linkCosts, linkLengths };
  const { chunks, notes } = await writeNetwork(network, solution.added, writing);
  return { blob: new Blob([...chunks], { type: 'application/octet-stream' }), notes };
}
