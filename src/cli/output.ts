import { filesNamedBy, type Flags, type Job } from '../command/flags.js';
import type { FileFormat } from '../formats/write.js';
import { NetbraceError, OptionError } from '../model/errors.js';
import type { AnySubject } from '../model/result.js';
import { fileOf, type PictureFormat } from '../output/file.js';
import { guardOutputs, writeAtomically } from './files.js';
import { complain, note } from './terminal.js';

export type Save = (subject: AnySubject) => Promise<void>;

/** Checks the names given to `-o` before any work is done, and returns what will write those files. */
export async function openOutput(job: Job, file: string, flags: Flags): Promise<Save | undefined> {
  const { output: paths } = flags;
  if (paths === undefined) return undefined;
  guardOutputs(paths, [file, ...filesNamedBy(flags)]);
  const saves: Save[] = [];
  for (const path of paths) saves.push(await saveTo(path, job, flags));
  return async (subject) => {
    // A format that cannot hold the network does not cost the other files.
    const errors: unknown[] = [];
    for (const save of saves) await save(subject).catch((error: unknown) => errors.push(error));
    errors.slice(1).forEach((error) => error instanceof NetbraceError && complain(error));
    if (errors.length > 0) throw errors[0];
  };
}

async function saveTo(path: string, job: Job, flags: Flags): Promise<Save> {
  const format = await formatAt(path, job);
  return async (subject) => {
    const written = await fileOf(subject, format, flags);
    if (!written) return note([`There is no plan, so ${path} was not written.`]);
    writeAtomically(path, written.chunks);
    note(written.notes);
  };
}

async function formatAt(path: string, job: Job): Promise<FileFormat | PictureFormat> {
  if (/\.svg$/i.test(path)) return 'svg';
  if (/\.html?$/i.test(path)) return 'html';
  if (job === 'check')
    throw new OptionError(`check draws a picture: -o takes a .svg or .html file, not ${path}`);
  const { FAILURE_FORMATS, FILE_FORMATS, outputFormatOf } = await import('../formats/write.js');
  const formats: readonly FileFormat[] = job === 'audit' ? FAILURE_FORMATS : FILE_FORMATS;
  const format = outputFormatOf(path);
  if (format && formats.includes(format)) return format;
  const extensions = [...formats, 'svg', 'html'].map((name) => `.${name}`).join(', ');
  const fault = format ? `of ${job} cannot write` : 'cannot tell the format of';
  throw new OptionError(`-o ${fault} ${path}; end the name in one of ${extensions}`);
}
