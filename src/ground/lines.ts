/** The ways of all files as one list of lines, and that as stretches. */
import { findJunctions, numberPlaces, RoutesBuilder } from '../geometry/routes.js';
import { GraphBuilder, pairKey, type Graph } from '../model/graph.js';
import { WayMap, type Way } from '../model/ground.js';
import type { Routes } from '../model/network.js';

export interface Lines extends Pick<WayMap, 'routes' | 'attributes'> {
  /** By position: the first that is the same vertex. */
  readonly vertexOf: Int32Array;
}

/** Lines join where they share a position. Those of a file with nodes join each other only at a node. */
export function gatherLines(along: readonly (WayMap | Way)[]): Lines {
  const builder = new RoutesBuilder();
  const attributes: Lines['attributes'][number][] = [];
  const files: { first: number; node: Int32Array }[] = [];
  let size = 0;
  for (const item of along) {
    if (item instanceof WayMap) {
      const { start } = item.routes;
      if (item.node) files.push({ first: size, node: item.node });
      item.attributes.forEach((row, line) => {
        builder.copy(item.routes, start[line], start[line + 1]);
        builder.close();
        attributes.push(row);
      });
      size += start[item.count];
    } else {
      const { line, ...row } = item;
      for (const [x, y] of line) builder.push(x, y);
      builder.close();
      attributes.push(row);
      size += line.length;
    }
  }
  const routes = builder.build();
  const vertexOf = numberPlaces(routes);
  for (const { first, node } of files) {
    const isForeign = new Uint8Array(size);
    vertexOf.forEach((vertex, at) => (isForeign[vertex] |= Number(at < first || at >= first + node.length)));
    const twins = new Map<number, number>();
    node.forEach((own, at) => {
      const vertex = vertexOf[first + at];
      if (isForeign[vertex] || node[vertex - first] === own) return;
      twins.set(own, (vertexOf[first + at] = twins.get(own) ?? first + at));
    });
  }
  return { routes, attributes, vertexOf };
}

export interface Stretches {
  readonly graph: Graph;
  readonly routes: Routes;
  /** By stretch: the line that it is a part of. */
  readonly lineOf: readonly number[];
}

/**
 * Cuts the lines at their junctions, and loops in the middle too. A segment that several lines share is one stretch.
 * @param rank by line: such a stretch belongs to the first line of the highest
 */
export function cutLines({ routes: lines, vertexOf }: Lines, rank: Int32Array): Stretches {
  const { start } = lines;
  const inner = findJunctions(start, vertexOf);
  const routes = new RoutesBuilder(vertexOf.length + inner.length);
  const graph = new GraphBuilder(0, start.length + inner.length);
  const lineOf: number[] = [];
  const numberOf = new Int32Array(vertexOf.length);
  let junctions = 0;
  const junctionAt = (at: number): number => (numberOf[vertexOf[at]] ||= ++junctions) - 1;
  const segments = new Map<number, number>();
  const add = (line: number, positions: readonly number[]): void => {
    const [u, v] = [junctionAt(positions[0]), junctionAt(positions[positions.length - 1])];
    if (u === v) {
      const middle = positions.length >> 1;
      add(line, positions.slice(0, middle + 1));
      return add(line, positions.slice(middle));
    }
    if (positions.length === 2) {
      const key = pairKey({ vertices: vertexOf.length }, false, u, v);
      const twin = segments.get(key);
      if (twin !== undefined) return void (rank[line] > rank[lineOf[twin]] && (lineOf[twin] = line));
      segments.set(key, graph.size);
    }
    for (const at of positions) routes.push(lines.x[at], lines.y[at]);
    routes.close();
    graph.add(u, v);
    lineOf.push(line);
  };
  for (let line = 0, next = 0; line + 1 < start.length; line++) {
    let positions = [start[line]];
    for (let at = start[line] + 1; at < start[line + 1]; at++) {
      if (vertexOf[at] !== vertexOf[at - 1]) positions.push(at);
      if (inner[next] !== at) continue;
      next++;
      add(line, positions);
      positions = [at];
    }
    if (positions.length > 1) add(line, positions);
  }
  return { graph: { ...graph.build(), vertices: junctions }, routes: routes.build(), lineOf };
}
