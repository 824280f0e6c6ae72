import type { Run } from '../model/run.js';
import { sheetOf } from './draw/sheet.js';
import { sceneOf } from './scene/build.js';
import type { AnySubject } from './subject.js';

/** A still picture of a result, as an SVG document. */
export async function drawSvg(subject: AnySubject, run: Run): Promise<string> {
  return sheetOf(await sceneOf(subject, run));
}
