/** DIMACS (`p edge`, `p sp`, `p max`, `p min` and their kin) and PACE (`p tw`, and others with bare pairs). */
import { InputError } from '../model/errors.js';
import type { Network } from '../model/network.js';
import { NetworkBuilder } from '../network/builder.js';
import { NumberedIds } from '../network/ids.js';
import { sentence } from '../text/message.js';
import { counted, quoted } from '../text/words.js';
import { miscount, Scanner } from './scanner.js';
import type { Source } from './source.js';

const COMMENT = 'c'.charCodeAt(0);
const ARC = 'a'.charCodeAt(0);
const EDGE = 'e'.charCodeAt(0);
const isDigit = (byte: number): boolean => byte >= 48 && byte <= 57;

export function read(source: Source): Network[] {
  const scanner = new Scanner(source);
  const builder = new NetworkBuilder(source.file);
  const { problem, vertices, promised } = readProblem(scanner);
  const valueNames = problem === 'min' ? ['lower', 'weight', 'cost'] : ['weight'];
  builder.directed = false;
  builder.reserve(Math.min(promised, source.bytes.length >> 2));
  let skipped = 0;
  for (; scanner.nextContent(COMMENT); scanner.nextLine()) {
    const tag = scanner.peek();
    if (isDigit(tag) || ((tag === ARC || tag === EDGE) && scanner.word().length === 1)) {
      const record = builder.link(scanner.vertex(vertices), scanner.vertex(vertices), scanner.line);
      if (tag === ARC) builder.direct(record, true);
      for (let i = 0; i < valueNames.length && scanner.more(); i++) {
        builder.recordAttributes.set(valueNames[i], record, scanner.number('a number'));
      }
    } else if (!readVertexLine(scanner, builder, vertices)) skipped++;
  }
  if (skipped > 0)
    builder.notes.push(`Skipped ${counted(skipped, 'line')} with neither a link nor a vertex.`);
  checkCount(builder, promised);
  return [builder.build(new NumberedIds(vertices, 1))];
}

function readProblem(scanner: Scanner): { problem: string; vertices: number; promised: number } {
  scanner.nextContent(COMMENT);
  const tag = scanner.word();
  if (tag !== 'p') scanner.unexpected('a problem line such as "p edge 5 7"', tag);
  const problem = isDigit(scanner.peek()) ? '' : scanner.word().toLowerCase();
  if (['cnf', 'wcnf', 'sat', 'hs', 'aux'].includes(problem))
    scanner.fail(`a DIMACS file of type ${quoted(problem)} holds no network`);
  let vertices = scanner.count('vertices');
  // One-sided crossing minimisation gives the size of each side.
  if (problem === 'ocr') vertices += scanner.count('vertices');
  const promised = scanner.count('link records');
  scanner.nextLine();
  return { problem, vertices, promised };
}

/** False for the lines that describe an instance's parameters. */
function readVertexLine(scanner: Scanner, builder: NetworkBuilder, vertices: number): boolean {
  const tag = scanner.word();
  if (tag === 'n') builder.vertexAttributes.set('value', scanner.vertex(vertices), scanner.word());
  else if (tag === 'v') {
    const vertex = scanner.vertex(vertices);
    builder.vertexAttributes.set('x', vertex, scanner.number('a coordinate'));
    if (scanner.more()) builder.vertexAttributes.set('y', vertex, scanner.number('a coordinate'));
  } else if (['d', 'x', 't', 's'].includes(tag)) return false;
  else scanner.unexpected('a link such as "e 1 2"', tag);
  return true;
}

function checkCount(builder: NetworkBuilder, promised: number): void {
  const found = builder.records;
  if (found === promised) return;
  const reason = miscount('links', promised, found);
  // Published files count each link twice in the header, or list it twice in the body.
  if (found < promised && 2 * found !== promised) throw new InputError(reason, builder.placeOf());
  builder.notes.push(sentence(reason));
}
