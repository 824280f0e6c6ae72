/** Lines that share a vertex of their routes. */
import { PiecesBuilder, type Lines, type Pieces } from './routes.js';

/** The new ends are open. */
export function cutAtJunctions({ source, target, routes }: Lines, junctions: readonly number[]): Pieces {
  const pieces = new PiecesBuilder(routes.x.length + junctions.length);
  for (let line = 0, next = 0; line < source.length; line++) {
    let [from, at] = [source[line], routes.start[line]];
    for (; junctions[next] < routes.start[line + 1]; next++) {
      pieces.routes.copy(routes, at, (at = junctions[next]) + 1);
      pieces.close(line, from, (from = -1));
    }
    pieces.routes.copy(routes, at, routes.start[line + 1]);
    pieces.close(line, from, target[line]);
  }
  return pieces.build();
}
