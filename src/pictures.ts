/** `netbrace/pictures`: the files that `-o` writes for `.svg` and `.html`, as strings. */
import { reopen, type Result } from './api/answers.js';
import type { Given } from './api/given-rows.js';
import { Run } from './model/run.js';
import type { NetworkInput } from './network/input.js';
import type { Options } from './options/types.js';
import * as html from './picture/html.js';
import * as svg from './picture/svg.js';
import { AS_OPTIONS } from './text/spelling.js';

/**
 * A still picture of a plan, or of the failures that `check` or `audit` found.
 * @param result what `augment`, `improve`, `check` or `audit` returned for this network
 * @param options for a plan, as for `verify`; for a check or an audit, those that it was given
 * @throws InputError when the result does not belong to the network
 */
export async function drawSvg(
  network: NetworkInput,
  result: Result,
  options: Given<Options> = {},
): Promise<string> {
  return svg.drawSvg(reopen(network, result, options), { run: new Run(options), spelling: AS_OPTIONS });
}

/** As `drawSvg`, but a page to explore, which needs no other file and makes no request. */
export async function drawHtml(
  network: NetworkInput,
  result: Result,
  options: Given<Options> = {},
): Promise<string> {
  return html.drawHtml(reopen(network, result, options), { run: new Run(options), spelling: AS_OPTIONS });
}
