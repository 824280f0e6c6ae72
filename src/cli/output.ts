import { outputFormatOf, type FileFormat } from '../formats/write.js';
import { NetbraceError, OptionError } from '../model/errors.js';
import { inputPaths } from '../options/flags.js';
import type { Job } from '../options/table.js';
import type { Flags } from '../options/types.js';
import { formatsFor, writeAnswer, type PictureFormat } from '../output/file.js';
import type { Answer } from '../report/answer.js';
import type { Origin } from '../picture/scene/build.js';
import type { Message } from '../text/message.js';
import { AS_FLAGS } from '../text/spelling.js';
import { guardOutputs, writeAtomically } from './files.js';
import { complain, note } from './terminal.js';

/** Checks the names given to `-o` before any work is done, and returns what will write those files. */
export function openOutput(
  job: Job,
  file: string,
  flags: Flags,
): (answer: Answer, notes: readonly Message[]) => Promise<void> {
  const { output: paths = [] } = flags;
  if (paths.length > 0) guardOutputs(paths, [file, ...inputPaths(flags)]);
  const formats = paths.map((path) => formatAt(path, job));
  return async (answer, notes) => {
    // A format that cannot hold the network does not cost the other files.
    const errors: unknown[] = [];
    for (const [at, path] of paths.entries())
      await save(answer, path, formats[at], { flags, notes }).catch((error: unknown) => errors.push(error));
    errors.slice(1).forEach((error) => error instanceof NetbraceError && complain(error));
    if (errors.length > 0) throw errors[0];
  };
}

async function save(
  answer: Answer,
  path: string,
  format: FileFormat | PictureFormat,
  origin: Origin,
): Promise<void> {
  const written = await writeAnswer(answer, format, AS_FLAGS, origin);
  if (!written) return note([`There is no plan, so ${path} was not written.`]);
  writeAtomically(path, written.chunks);
  note(written.notes);
}

function formatAt(path: string, job: Job): FileFormat | PictureFormat {
  if (/\.svg$/i.test(path)) return 'svg';
  if (/\.html?$/i.test(path)) return 'html';
  if (job === 'check')
    throw new OptionError(`check draws a picture: -o takes a .svg or .html file, not ${path}`);
  const format = outputFormatOf(path);
  if (format && formatsFor(job).includes(format)) return format;
  const extensions = [...formatsFor(job), 'svg', 'html'].map((name) => `.${name}`).join(', ');
  const fault = format ? `of ${job} cannot write` : 'cannot tell the format of';
  throw new OptionError(`-o ${fault} ${path}; end the name in one of ${extensions}`);
}
