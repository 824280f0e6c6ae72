import { NetbraceError, OptionError } from '../model/errors.js';
import type { Network } from '../model/network.js';
import type { Flags } from '../options/types.js';
import { spell } from '../text/message.js';
import { AS_FLAGS } from '../text/spelling.js';
import { formatted } from '../text/words.js';
import { complain, print, printJson, Status } from './terminal.js';

/** Gives each graph its result, and returns the worst status. Among many, an error is that graph's result. */
export async function forEachNetwork(
  networks: readonly Network[],
  { json, output }: Flags,
  job: (network: Network, index: number) => Promise<Status>,
): Promise<Status> {
  if (networks.length === 1) return job(networks[0], 0);
  if (output !== undefined) {
    throw new OptionError(
      `-o takes one graph, and the file holds ${formatted(networks.length)}; choose one with --graph N`,
    );
  }
  let worst: Status = Status.done;
  for (const [index, network] of networks.entries()) {
    if (!json)
      await print(`${index > 0 ? '\n' : ''}Graph ${formatted(index + 1)} of ${formatted(networks.length)}\n`);
    const status = await job(network, index).catch(async (error: unknown) => {
      if (!(error instanceof NetbraceError)) throw error;
      if (json)
        await printJson({ version: 1, error: { code: error.code, message: spell(error.unspelt, AS_FLAGS) } });
      return complain(error, `graph ${index + 1}: `);
    });
    if (status > worst) worst = status;
  }
  return worst;
}
