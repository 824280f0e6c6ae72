/** The taps, branches and routes of a plan, written and read. */
import type { Flaw } from '../model/certificate.js';
import type { Instance, Pair } from '../model/instance.js';
import type { Drawn, Joint } from '../model/layout.js';
import { arrayOf, check, ID, optional, rows, whole } from '../schema/schema.js';
import { shown } from '../text/words.js';
import { readLinks } from './read-links.js';
import type { Joints } from './types.js';

const POSITION = check(
  'a position [x, y]',
  (value) => Array.isArray(value) && value.length >= 2 && value.every(Number.isFinite),
);
const ENDS = check(
  'the ids of two sites',
  (value) => Array.isArray(value) && value.length === 2 && value.every(ID.accepts),
);

export const ROUTE_FIELD = { route: optional(arrayOf('positions', POSITION)) };
export const JOINT_FIELDS = {
  taps: optional(rows({ id: ID, position: POSITION, on: ENDS, nth: optional(whole(1)) })),
  branches: optional(rows({ id: ID, position: POSITION })),
};

/** The links between two vertices, or the arcs from one to the other. */
function linksBetween({ links: { graph }, directed }: Instance, u: number, v: number): number[] {
  const joins = (link: number, from: number, to: number): boolean =>
    graph.source[link] === from && graph.target[link] === to;
  return [...graph.source.keys()].filter((link) => joins(link, u, v) || (!directed && joins(link, v, u)));
}

export function writeJoints({ joints = [], base }: Instance): Joints {
  const [taps, branches]: [Joints['taps'] & object, Joints['branches'] & object] = [[], []];
  for (const {
    id = '',
    position: [x, y],
    tap,
  } of joints) {
    if (!tap || !base) {
      branches.push({ id, position: [x, y] });
      continue;
    }
    const [u, v] = [base.links.graph.source[tap.link], base.links.graph.target[tap.link]];
    const nth = 1 + linksBetween(base, u, v).indexOf(tap.link);
    taps.push({
      id,
      position: [x, y],
      on: [base.network.ids.at(u), base.network.ids.at(v)],
      ...(nth > 1 && { nth }),
    });
  }
  return { ...(taps.length > 0 && { taps }), ...(branches.length > 0 && { branches }) };
}

export function readDrawn(
  {
    taps = [],
    branches = [],
    added,
  }: Joints & { added: readonly (Pair & { count?: number; route?: number[][] })[] },
  instance: Instance,
): Drawn | Flaw {
  const { ids } = instance.network;
  const joints: Joint[] = [];
  const vertexOf = new Map<string, number>();
  for (const {
    position: [x, y],
    ...joint
  } of [...taps, ...branches]) {
    const id = String(joint.id);
    if (ids.indexOf(id) >= 0 || vertexOf.has(id))
      return { flaw: `its joint ${shown(id)} has the id of another vertex` };
    const { on, nth = 1 } = joint as Partial<(typeof taps)[number]>;
    const link =
      on && linksBetween(instance, ids.indexOf(String(on[0])), ids.indexOf(String(on[1])))[nth - 1];
    if (on && link === undefined)
      return {
        flaw: `its tap ${shown(id)} is on a link that the network lacks: ${on.map(shown).join(' – ')}`,
      };
    vertexOf.set(id, ids.count + joints.length);
    joints.push({ id, position: [x, y], ...(link !== undefined && { tap: { link } }) });
  }
  const links = readLinks(added, {
    count: ids.count + joints.length,
    at: (v) => joints[v - ids.count]?.id ?? ids.at(v),
    indexOf: (id) => vertexOf.get(id) ?? ids.indexOf(id),
  });
  if ('flaw' in links) return links;
  return {
    joints,
    added: links,
    routes: instance.scope.ground && added.map(({ route = [] }) => route.flatMap(([x, y]) => [x, y])),
  };
}
