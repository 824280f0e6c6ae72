import candidates from '../../examples/iberia-candidates.csv?raw';
import demands from '../../examples/iberia-demands.csv?raw';
import flood from '../../examples/iberia-flood.geojson?raw';
import risks from '../../examples/iberia-risks.csv?raw';
import iberia from '../../examples/iberia.graphml?raw';
import cables from '../../examples/town-cables.geojson?raw';
import river from '../../examples/town-river.geojson?raw';
import streets from '../../examples/town-streets.geojson?raw';
import type { Role } from './work/roles.js';
import { NO_WORK, type HeldFile, type Work } from './work/work.js';

const held = (name: string, role: Role, text: string): HeldFile => ({
  name,
  role,
  content: new Blob([text]),
  stamp: 'example',
});

const backbone = held('iberia.graphml', 'network', iberia);
/** So much hangs on b that some splits are blocked. */
const hub = held('hub.csv', 'network', 'source,target\na,b\nb,c\nb,d\nb,e\nb,f\nb,g\ne,f\nd,f\n');

const CHANGES: Record<string, Partial<Work>> = {
  'A fibre backbone': { files: [backbone] },
  'Seven vertices to step through': { files: [hub], job: 'augment', requirement: { k: 2 } },
  'The backbone with risks': {
    files: [backbone, held('iberia-risks.csv', 'risks', risks), held('iberia-flood.geojson', 'risks', flood)],
  },
  'The backbone with priced routes': {
    files: [backbone, held('iberia-candidates.csv', 'candidates', candidates)],
    job: 'improve',
  },
  'The backbone with demands': {
    files: [backbone, held('iberia-demands.csv', 'demands', demands)],
    job: 'augment',
    requirement: { demands: [] },
  },
  'Cables along the streets of a town': {
    files: [
      held('town-cables.geojson', 'network', cables),
      held('town-streets.geojson', 'along', streets),
      held('town-river.geojson', 'avoid', river),
    ],
    job: 'augment',
  },
};

export const EXAMPLES = new Map(
  Object.entries(CHANGES).map(([title, change]): [string, Work] => [title, { ...NO_WORK, ...change }]),
);
