/** From the work to a network and options, by the same calls as the command line. */
import { networksIn, openTables, type Folder } from '../../../src/command/input.js';
import { assertPlan } from '../../../src/documents/read-plan.js';
import { goesWith } from '../../../src/formats/source.js';
import { reopenPlan } from '../../../src/job/verify.js';
import { InputError } from '../../../src/model/errors.js';
import type { Network } from '../../../src/model/network.js';
import type { Progress } from '../../../src/model/run.js';
import { validateFlags } from '../../../src/options/flags.js';
import type { Options } from '../../../src/options/types.js';
import type { PlanAnswer, ProposalAnswer } from '../../../src/report/answer.js';
import type { Message } from '../../../src/text/message.js';
import { networkKeyOf, toCommand, type Command } from '../work/command.js';
import type { HeldFile, Work } from '../work/work.js';
import { withSitesExcluded } from './excluded.js';

export interface Read {
  readonly key: string;
  readonly network: Network;
  readonly graphs: number;
}

export interface Task {
  readonly network: Network;
  readonly command: Command;
  readonly options: Options;
  /** From reading the files beside the network. */
  readonly notes: readonly Message[];
}

/** Remembers the last network that it has read. */
export class TaskReader {
  private last?: Read;

  constructor(private readonly onProgress: (progress: Progress) => void) {}

  /** Checks the flags first. */
  async readNetwork(work: Work): Promise<Read> {
    const { job, file, flags } = toCommand(work);
    validateFlags(job, flags);
    const key = networkKeyOf(work);
    if (this.last?.key === key) return this.last;
    const folder = folderOf(work.files);
    let graphs = 1;
    const [network] = await networksIn(
      folder,
      file,
      await folder.readBytes(file),
      { graph: 1, ...flags },
      { onProgress: this.onProgress, onCount: (count) => (graphs = count) },
    );
    return (this.last = { key, network, graphs });
  }

  async readTask(work: Work): Promise<Task> {
    const { network, graphs } = await this.readNetwork(work);
    const given = withSitesExcluded(toCommand(work), work.excluded, network);
    const { tables, notes } = await (await openTables(folderOf(work.files), given.flags))(network);
    const flags = {
      ...(graphs > 1 && { graph: 1 }),
      ...given.flags,
      ...(startsFromCost(given, network, tables) && { minimize: 'cost' as const }),
    };
    return {
      network,
      command: { ...given, flags },
      notes,
      options: { ...validateFlags(given.job, flags), ...tables },
    };
  }
}

/** Unlike the command, the workbench seeks the least cost wherever links have one. On ways both do. */
function startsFromCost({ job, flags }: Command, { coordinates }: Network, { candidates }: Options): boolean {
  if (job !== 'augment' || (flags.minimize ?? flags.along) !== undefined) return false;
  return (
    (coordinates !== undefined && coordinates.kind !== 'drawing') ||
    Boolean(candidates?.some(({ cost }) => cost !== undefined))
  );
}

/** The checker judges a kept plan again. */
export async function reopen(
  { network, options }: Task,
  content: Blob,
): Promise<PlanAnswer | ProposalAnswer> {
  const plan: unknown = await new Response(content).json().catch(() => {
    throw new InputError('the kept plan is damaged');
  });
  assertPlan(plan);
  return reopenPlan(network, plan, options);
}

function folderOf(files: readonly HeldFile[]): Folder {
  const contents = new Map(files.map(({ name, content }) => [name, content]));
  return {
    readBytes: async (name) => new Uint8Array(await (contents.get(name) as Blob).arrayBuffer()),
    nameOf: (name) => (name === '-' ? 'standard input' : name),
    withCompanions: (names) =>
      names.flatMap((name) => [name, ...[...contents.keys()].filter((other) => goesWith(other, name))]),
  };
}
