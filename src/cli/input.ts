import { readNetworks } from '../formats/read.js';
import type { Content, FurtherFile } from '../formats/source.js';
import type { CandidateOptions } from '../formats/table/requests.js';
import type { RiskFileOptions } from '../formats/risks.js';
import { InputError, NetbraceError, OptionError } from '../model/errors.js';
import type { Network } from '../model/network.js';
import { counted } from '../model/words.js';
import type { AugmentOptions } from '../study/options.js';
import { nameOf, readBytes, withCompanions } from './files.js';
import { picked, READING_KEYS, type Flags, type InputFlags } from './flags.js';
import { complain, note, print, printJson, Status } from './terminal.js';

/** The graphs of a file that are to be worked on, each with the table of `--nodes` joined. */
export async function networksIn(file: string, bytes: Uint8Array, flags: InputFlags): Promise<Network[]> {
  const { graph, nodes } = flags;
  const further = await filesAt(withCompanions([file, ...(flags.with ?? [])]).slice(1));
  let networks = await readNetworks(bytes, {
    ...picked(flags, READING_KEYS),
    file: nameOf(file),
    with: further,
  });
  if (networks.length === 0) throw new InputError('the file holds no network', { file: nameOf(file) });
  if (graph !== undefined) {
    if (graph > networks.length) {
      throw new OptionError(
        `--graph is ${graph}, but ${nameOf(file)} holds ${counted(networks.length, 'graph')}`,
      );
    }
    networks = [networks[graph - 1]];
  }
  if (nodes === undefined) return networks;
  const { joinNodes } = await import('../formats/tables.js');
  const table = await readBytes(nodes);
  const options = {
    ...picked(flags, ['encoding', 'crs', 'snap']),
    file: nameOf(nodes),
    with: await filesAt(withCompanions([nodes]).slice(1)),
  };
  return Promise.all(networks.map((network) => joinNodes(network, table, options)));
}

function filesAt(paths: readonly string[]): Promise<FurtherFile[]> {
  return Promise.all(paths.map(async (path) => ({ file: nameOf(path), content: await readBytes(path) })));
}

type Tables = Pick<AugmentOptions, 'demands' | 'candidates' | 'build' | 'ban' | 'risks'>;

/** Reads the tables that flags name. Their rows depend on the network whose vertices they name. */
export async function openTables(flags: Flags): Promise<(network: Network) => Promise<Tables>> {
  const paths = [flags.demands, flags.candidates, flags.build, flags.ban];
  if ([...paths, flags.risks].every((path) => path === undefined)) return async () => ({});
  const { readCandidates, readDemands, readPairs, readRisks } = await import('../formats/tables.js');
  const files: (FurtherFile | undefined)[] = [];
  for (const path of paths) files.push(path === undefined ? undefined : (await filesAt([path]))[0]);
  const [demands, candidates, build, ban] = files;
  const riskFiles = await Promise.all((flags.risks ?? []).map((path) => filesAt(withCompanions([path]))));
  const { encoding, crs, risk, rate } = flags;
  return async (network) => {
    const read = async <Rows extends { notes: string[] }>(
      reader: (content: Content, options: RiskFileOptions & CandidateOptions) => Promise<Rows>,
      table?: FurtherFile,
      ...companions: FurtherFile[]
    ): Promise<Rows | undefined> => {
      const rows =
        table &&
        (await reader(table.content, {
          file: table.file,
          with: companions,
          network,
          encoding,
          crs,
          risk,
          rate,
        }));
      note(rows?.notes ?? []);
      return rows;
    };
    const risks = await Promise.all(riskFiles.map((files) => read(readRisks, ...files)));
    return {
      risks: flags.risks && risks.flatMap((rows) => rows?.risks ?? []),
      demands: (await read(readDemands, demands))?.demands,
      candidates: (await read(readCandidates, candidates))?.candidates,
      build: (await read(readPairs, build))?.pairs,
      ban: (await read(readPairs, ban))?.pairs,
    };
  };
}

/** Gives each graph its result, and returns the worst status. Among many, an error is that graph's result. */
export async function forEachNetwork(
  networks: readonly Network[],
  { json, output }: Flags,
  job: (network: Network, index: number) => Promise<Status>,
): Promise<Status> {
  if (networks.length === 1) return job(networks[0], 0);
  if (output !== undefined) {
    throw new OptionError(
      `-o takes one graph, and the file holds ${networks.length}; choose one with --graph N`,
    );
  }
  let worst: Status = Status.done;
  for (const [index, network] of networks.entries()) {
    if (!json) await print(`${index > 0 ? '\n' : ''}Graph ${index + 1} of ${networks.length}\n`);
    const status = await job(network, index).catch(async (error: unknown) => {
      if (!(error instanceof NetbraceError)) throw error;
      if (json) await printJson({ version: 1, error: { code: error.code, message: error.message } });
      return complain(error, `graph ${index + 1}: `);
    });
    if (status > worst) worst = status;
  }
  return worst;
}
