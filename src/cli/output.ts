import type { FailureFormat, FileFormat, Written } from '../formats/write.js';
import { NetbraceError, OptionError } from '../model/errors.js';
import { Run } from '../model/run.js';
import type { AnySubject } from '../picture/subject.js';
import { guardOutputs, withCompanions, writeAtomically } from './files.js';
import type { Flags } from './flags.js';
import { complain, note } from './terminal.js';

export type Job = 'augment' | 'check' | 'audit' | 'improve';
export type Save = (subject: AnySubject) => Promise<void>;

/** Checks the names given to `-o` before any work is done, and returns what will write those files. */
export async function openOutput(job: Job, file: string, flags: Flags): Promise<Save | undefined> {
  const { output: paths } = flags;
  if (paths === undefined) return undefined;
  guardOutputs(paths, [
    file,
    flags.nodes,
    flags.demands,
    flags.candidates,
    flags.build,
    flags.ban,
    ...withCompanions(flags.risks ?? []),
    ...(flags.with ?? []),
  ]);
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
  const { seed, minimize } = flags;
  if (/\.svg$/i.test(path)) {
    const { drawSvg } = await import('../picture/svg.js');
    return async (subject) =>
      writeAtomically(path, await drawSvg({ ...subject, minimize }, new Run({ seed })));
  }
  if (/\.html?$/i.test(path)) {
    const { drawHtml } = await import('../picture/html.js');
    return async (subject) =>
      writeAtomically(path, await drawHtml({ ...subject, minimize }, new Run({ seed })));
  }
  if (job === 'check')
    throw new OptionError(`check draws a picture: -o takes a .svg or .html file, not ${path}`);

  const { FAILURE_FORMATS, FILE_FORMATS, outputFormatOf } = await import('../formats/write.js');
  const formats: readonly FileFormat[] = job === 'audit' ? FAILURE_FORMATS : FILE_FORMATS;
  const format = outputFormatOf(path);
  if (!format || !formats.includes(format)) {
    const extensions = [...formats, 'svg', 'html'].map((name) => `.${name}`).join(', ');
    const fault = format ? `of ${job} cannot write` : 'cannot tell the format of';
    throw new OptionError(`-o ${fault} ${path}; end the name in one of ${extensions}`);
  }
  return async (subject) => {
    const written = await fileOf(subject, format, flags);
    if (!written) return note([`There is no plan, so ${path} was not written.`]);
    writeAtomically(path, written.chunks);
    note(written.notes);
  };
}

async function fileOf(subject: AnySubject, format: FileFormat, flags: Flags): Promise<Written | undefined> {
  if ('outcome' in subject) {
    const { writePlan } = await import('../api/briefing.js');
    return writePlan({ ...subject, minimize: flags.minimize }, format, flags);
  }
  const { writeAuditTable, writeProposal } = await import('../api/exposure-files.js');
  if ('proposal' in subject) return writeProposal(subject, format, flags);
  return 'audit' in subject ? writeAuditTable(subject, format as FailureFormat) : undefined;
}
