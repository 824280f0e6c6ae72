import type { AnySubject } from '../model/result.js';
import type { Run } from '../model/run.js';
import { drawSheet } from './draw/sheet.js';
import { buildScene } from './scene/build.js';

/** A still picture of a result, as an SVG document. */
export async function drawSvg(subject: AnySubject, run: Run): Promise<string> {
  return drawSheet(await buildScene(subject, run));
}
