import { NetbraceError, OptionError } from '../model/errors.js';
import { Run } from '../model/run.js';
import type { Subject } from '../picture/subject.js';
import { guardOutputs, writeAtomically } from './files.js';
import type { Flags } from './flags.js';
import { complain, note } from './terminal.js';

export type Save = (subject: Subject) => Promise<void>;

/** Checks the names given to `-o` before any work is done, and returns what will write those files. */
export async function openOutput(
  job: 'augment' | 'check',
  file: string,
  flags: Flags,
): Promise<Save | undefined> {
  const { output: paths } = flags;
  if (paths === undefined) return undefined;
  guardOutputs(paths, [file, flags.nodes, flags.demands, flags.candidates, ...(flags.with ?? [])]);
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

async function saveTo(path: string, job: 'augment' | 'check', flags: Flags): Promise<Save> {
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

  const { FILE_FORMATS, outputFormatOf } = await import('../formats/write.js');
  const format = outputFormatOf(path);
  if (!format) {
    const extensions = [...FILE_FORMATS, 'svg', 'html'].map((name) => `.${name}`).join(', ');
    throw new OptionError(`-o cannot tell the format of ${path}; end the name in one of ${extensions}`);
  }
  return async (subject) => {
    if (!('outcome' in subject)) return note([`There is no plan, so ${path} was not written.`]);
    const { writePlan } = await import('../api/briefing.js');
    const written = await writePlan({ ...subject, minimize }, format, flags);
    writeAtomically(path, written.chunks);
    note(written.notes);
  };
}
