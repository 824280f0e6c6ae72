import { writePlan } from '../../src/api/briefing.js';
import { inputToSave } from '../../src/api/command/saved-input.js';
import { isCompanion } from '../../src/formats/source.js';
import type { FileFormat } from '../../src/formats/write.js';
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
  return networkOf(solved, what.network as FileFormat);
}

function resultOf({ job, options, subject }: Solved): object {
  const { study } = subject;
  if ('finding' in subject) return checkResultOf(study, subject.finding);
  if ('infeasible' in subject) return noPlanOf(study, subject.infeasible);
  const further = job.further.map(({ name }) => name).filter((name) => !isCompanion(name));
  const flags = {
    ...job.reading,
    with: further.length > 0 ? further : undefined,
    nodes: job.tables.nodes?.name,
    graph: job.graph,
  };
  return { ...planOf(study, subject.outcome, options), input: inputToSave(study.network, flags) };
}

async function networkOf({ options, subject }: Solved, format: FileFormat): Promise<Written> {
  if (!('outcome' in subject)) throw new OptionError('there is no plan to add to the network');
  const { chunks, notes } = await writePlan(subject, format, options);
  return { blob: new Blob([...chunks] as BlobPart[], { type: 'application/octet-stream' }), notes };
}
