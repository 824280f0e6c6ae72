import type { Answer } from '../report/answer.js';
import { drawSheet } from './draw/sheet.js';
import { buildScene, type SceneContext } from './scene/build.js';

/** A still picture of a result, as an SVG document. */
export async function drawSvg(answer: Answer, context: SceneContext): Promise<string> {
  return drawSheet(await buildScene(answer, context));
}
