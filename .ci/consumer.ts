// A user's program, compiled and run against the installed package by try-package.
import { augment, check, NoPlanError, verify, type Plan } from 'netbrace';
import { readNetwork, writeNetwork } from 'netbrace/formats';
import { drawSvg } from 'netbrace/pictures';
import { minimalEvenExtension } from 'netbrace/steps';

const network = await readNetwork('a b\nb c\nc d\nd a\n');
const plan: Plan = await augment(network, { k: 2 });
if (plan.total !== 4 || !plan.optimal || !verify(network, plan).valid) throw new Error('a wrong plan');
if (!(await drawSvg(network, plan)).includes('<svg')) throw new Error('no picture');
if (minimalEvenExtension(network).total !== 8) throw new Error('a wrong extension');

const candidates = [
  { source: 'a', target: 'c', cost: 2 },
  { source: 'b', target: 'd', cost: 3 },
];
const cheapest = await augment(network, { edge: 3, candidates });
if (cheapest.cost?.total !== 5) throw new Error('a wrong cost');

// One object serves both calls, rows may be tuples, and a result narrows on `holds`.
const options = {
  edge: 3,
  candidates: [
    ['a', 'c', 2],
    ['b', 'd', 3],
  ],
  timeLimit: 5,
  labels: true,
};
const found = check(network, options);
if (!found.holds && found.witness.value + 1 !== found.need) throw new Error('a wrong witness');
if ((await augment(network, options)).cost?.total !== 5) throw new Error('a wrong cost from tuples');
await augment(network, { demands: [['a', 'c', 3]], ban: [['a', 'c']], build: [{ from: 'b', to: 'd' }] });

// It takes the solver's WebAssembly to prove that no tour of these places is shorter.
const nodes = [0, 1, 2, 3, 4, 5, 6, 7].map((id) => ({ id, lon: (id * id) % 7, lat: 40 + ((id * 3) % 8) }));
const tour = await augment({ nodes, links: [] }, { edge: 2 });
if (!tour.cost?.optimal) throw new Error(`no proof: ${tour.notes?.join(' ')}`);

// A GeoPackage takes SQLite's.
const [map] = (await writeNetwork({ nodes, links: [] }, tour, 'gpkg')).chunks;
if (!check(await readNetwork(map), { edge: 2 }).holds) throw new Error('a wrong GeoPackage');

const refusal: unknown = await augment(network, { edge: 3, candidates: candidates.slice(1) }).catch(
  (error) => error,
);
if (!(refusal instanceof NoPlanError)) throw new Error('no refusal');

// @ts-expect-error The types know the options.
await augment(network, { edges: 2 }).catch(() => undefined);
