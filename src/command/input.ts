/** From the files that a command's flags name to networks and the library's options. */
import { readNetworks } from '../formats/read.js';
import type { RiskFileOptions } from '../formats/risks.js';
import type { Content, FurtherFile, ReadOptions } from '../formats/source.js';
import type { CandidateOptions } from '../formats/table/requests.js';
import { InputError, OptionError } from '../model/errors.js';
import type { Pair } from '../model/instance.js';
import type { Network } from '../model/network.js';
import { VertexFinder } from '../model/vertex-finder.js';
import { READING_FLAGS } from '../options/flags.js';
import { endsIn } from '../options/link-flag.js';
import { picked } from '../options/table.js';
import type { Flags, Options } from '../options/types.js';
import { option, say, type Message } from '../text/message.js';
import { counted } from '../text/words.js';

/** Where those files are: on the disk, or in the workbench. */
export interface Folder {
  readBytes(path: string): Promise<Uint8Array>;
  /** What messages call a file. */
  nameOf(path: string): string;
  /** The paths, each followed by the files that go with it. */
  withCompanions(paths: readonly string[]): string[];
}

/**
 * The graphs of a file that are to be worked on, each with the table of `--nodes` joined.
 * `onCount` hears how many the file holds.
 */
export async function networksIn(
  folder: Folder,
  file: string,
  bytes: Uint8Array,
  flags: Flags,
  {
    onCount,
    ...listeners
  }: Pick<ReadOptions, 'onProgress' | 'signal'> & { onCount?: (graphs: number) => void } = {},
): Promise<Network[]> {
  const { graph, nodes } = flags;
  const { nameOf, withCompanions } = folder;
  const further = await filesAt(folder, withCompanions([file, ...(flags.with ?? [])]).slice(1));
  let networks = await readNetworks(bytes, {
    ...picked(flags, READING_FLAGS),
    ...listeners,
    only: typeof flags.only === 'string' ? flags.only : undefined,
    file: nameOf(file),
    with: further,
  });
  if (networks.length === 0) throw new InputError('the file holds no network', { file: nameOf(file) });
  onCount?.(networks.length);
  if (graph !== undefined) {
    if (graph > networks.length) {
      throw new OptionError(
        say`${option('graph')} is ${graph}, but ${nameOf(file)} holds ${counted(networks.length, 'graph')}`,
      );
    }
    networks = [networks[graph - 1]];
  }
  if (nodes === undefined) return networks;
  const { joinNodes } = await import('../formats/tables.js');
  const [table, ...companions] = await filesAt(folder, withCompanions([nodes]));
  const options = { ...picked(flags, ['encoding', 'crs', 'snap']), file: table.file, with: companions };
  return Promise.all(networks.map((network) => joinNodes(network, table.content, options)));
}

function filesAt({ nameOf, readBytes }: Folder, paths: readonly string[]): Promise<FurtherFile[]> {
  return Promise.all(paths.map(async (path) => ({ file: nameOf(path), content: await readBytes(path) })));
}

type Tables = Pick<
  Options,
  'demands' | 'candidates' | 'build' | 'ban' | 'risks' | 'along' | 'avoid' | 'valves'
>;

/** Reads the tables that flags name. Their rows depend on the network whose vertices they name. */
export async function openTables(
  folder: Folder,
  flags: Flags,
): Promise<(network: Network) => Promise<{ tables: Tables; notes: Message[] }>> {
  const paths = [flags.demands, flags.candidates, flags.build, flags.ban, flags.valves];
  if (
    [...paths, flags.risks, flags.along, flags.avoid, flags.buildLink, flags.banLink].every(
      (path) => path === undefined,
    )
  )
    return async () => ({ tables: {}, notes: [] });
  const { readAreas, readCandidates, readDemands, readPairs, readRisks, readValves, readWays } =
    await import('../formats/tables.js');
  const files: (FurtherFile | undefined)[] = [];
  for (const path of paths) files.push(path === undefined ? undefined : (await filesAt(folder, [path]))[0]);
  const [demands, candidates, build, ban, valves] = files;
  const [riskFiles, wayFiles, avoidFiles] = await Promise.all(
    [flags.risks, flags.along, flags.avoid].map((maps = []) =>
      Promise.all(maps.map((path) => filesAt(folder, folder.withCompanions([path])))),
    ),
  );
  const { encoding, crs, risk, rate } = flags;
  return async (network) => {
    const notes: Message[] = [];
    const read = async <Rows extends { notes: Message[] }>(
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
      notes.push(...(rows?.notes ?? []));
      return rows;
    };
    const pairs = async (key: 'buildLink' | 'banLink', table?: FurtherFile): Promise<Pair[] | undefined> => {
      const rows = (await read(readPairs, table))?.pairs;
      return flags[key] ? [...(rows ?? []), ...(await pairsNamed(network, flags[key], option(key)))] : rows;
    };
    const risks = await Promise.all(riskFiles.map((files) => read(readRisks, ...files)));
    const along = await Promise.all(wayFiles.map((files) => read(readWays, ...files)));
    const avoid = await Promise.all(avoidFiles.map((files) => read(readAreas, ...files)));
    const tables = {
      along: flags.along && along.flatMap((map) => map?.ways ?? []),
      avoid: flags.avoid && avoid.flatMap((rows) => rows?.areas ?? []),
      risks: flags.risks && risks.flatMap((rows) => rows?.risks ?? []),
      demands: (await read(readDemands, demands))?.demands,
      candidates: (await read(readCandidates, candidates))?.candidates,
      valves: (await read(readValves, valves))?.valves,
      build: await pairs('buildLink', build),
      ban: await pairs('banLink', ban),
    };
    return { tables, notes };
  };
}

function pairsNamed(network: Network, links: readonly string[], asker: Message): Pair[] {
  const finder = new VertexFinder(network);
  return links.map((link) => {
    const [source, target] = endsIn(link, asker).map((name) => finder.idOf(name, asker));
    return { source, target };
  });
}
