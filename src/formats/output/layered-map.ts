/** A network as the layers of a GeoPackage: its sites, its old links, any new ones, and its weak spots. */
import { columnMeaning } from '../../network/names.js';
import { option, say } from '../../text/message.js';
import { WEAK_SPOT } from '../geo/geopackage.js';
import type { Augmented } from './augmented.js';
import { featuresOfFailures, REMAINS, type FailureTable } from './failure-table.js';
import { encodeGeoPackage, type StyledSet } from './geopackage.js';
import { buildFeatureMap } from './map.js';

const NO_SYSTEM = say`The coordinates are written as they are, without a system. If you know theirs, give ${option('crs')}.`;
const WEAK = '#d7191c';

export async function writeGeoPackage(network: Augmented, failures?: FailureTable): Promise<Uint8Array[]> {
  const map = buildFeatureMap(network);
  if (map.kind !== 'geographic') network.notes.push(NO_SYSTEM);
  const [sites, old, added] = map.sets;
  const names = sites.fields.map(({ name }) => name);
  const label = names[columnMeaning(names, 'label')] ?? 'id';
  const sets: StyledSet[] = [
    { ...sites, style: { isPoint: true, colour: sites.colour, size: 7, label } },
    // An audit has no plan to describe.
    ...(network.description ? [old, added] : [old]).map((set) => ({
      ...set,
      style: { isPoint: false, colour: set.colour, size: set.width },
    })),
    ...(failures ? [buildWeakSpots(failures, 'sites'), buildWeakSpots(failures, 'links')] : []),
  ];
  return [await encodeGeoPackage(map, sets, network.notes)];
}

/** Halos that grow with the harm. They let the network show through, in whichever order the layers lie. */
function buildWeakSpots(failures: FailureTable, kind: 'sites' | 'links'): StyledSet {
  const set = featuresOfFailures(failures, [kind]);
  const isPoint = kind === 'sites';
  const exposure = failures.columns.find(({ name }) => name === 'exposure');
  const worst = (failures.rows > 0 && Number(exposure?.at(0))) || 1;
  const hasPlan = set.fields.some(({ name }) => name === REMAINS);
  return {
    ...set,
    name: `Weak ${kind}`,
    fields: [...set.fields, { name: WEAK_SPOT, at: () => 1 }],
    style: {
      isPoint,
      colour: WEAK,
      size: `${isPoint ? 2 : 1} * (6 + 8 * sqrt(min(1, "exposure" / ${worst})))`,
      opacity: hasPlan ? `if("${REMAINS}", 50, 12)` : 50,
    },
  };
}
