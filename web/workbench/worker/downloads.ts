import { streamAnswer } from '../../../src/documents/answer.js';
import { OptionError } from '../../../src/model/errors.js';
import { formatsFor, writeAnswer } from '../../../src/output/file.js';
import type { Answer } from '../../../src/report/answer.js';
import { spellAll, type Message } from '../../../src/text/message.js';
import { AS_FLAGS } from '../../../src/text/spelling.js';
import type { Calls, Download } from '../protocol.js';
import type { Command } from '../work/command.js';
import { AS_LABELS } from '../work/fields.js';

export interface Solved {
  readonly command: Command;
  readonly answer: Answer;
  /** From reading the files beside the network. */
  readonly notes: readonly Message[];
}

export function downloadsFor({ command, answer }: Solved): Download[] {
  return ['report', 'html', 'svg', ...('infeasible' in answer ? [] : formatsFor(command.job))];
}

/** The very file that the command writes. */
export async function writeDownload(
  { command, answer, notes }: Solved,
  what: Download,
): ReturnType<Calls['download']> {
  const written =
    what === 'report'
      ? {
          chunks: [...Array.from(streamAnswer(answer, command.flags), (chunk) => chunk.slice()), '\n'],
          notes: [],
        }
      : await writeAnswer(answer, what, AS_FLAGS, { flags: command.flags, notes });
  if (!written) throw new OptionError('there is no plan to add to the network');
  const blob = new Blob([...written.chunks] as BlobPart[], { type: 'application/octet-stream' });
  return { blob, notes: spellAll(written.notes, AS_LABELS) };
}
