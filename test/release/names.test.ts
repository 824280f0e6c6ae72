// The exports, commands and flags of release 1.1. Later releases may add to them.
import { expect, it } from 'vitest';
import { program } from '../../src/cli/program.js';
import * as formats from '../../src/formats.js';
import * as main from '../../src/index.js';
import * as pictures from '../../src/pictures.js';
import * as steps from '../../src/steps.js';

const words = (...lines) => lines.join(' ').split(' ');

it.each([
  ['netbrace', main, 'audit augment augmentSync check improve verify'],
  ['netbrace', main, 'CancelledError InputError LimitError NetbraceError NoPlanError OptionError'],
  [
    'netbrace/formats',
    formats,
    'joinNodes readCandidates readDemands readNetwork readNetworks readPairs readRisks',
  ],
  ['netbrace/formats', formats, 'writeAudit writeNetwork'],
  ['netbrace/pictures', pictures, 'drawHtml drawSvg'],
  ['netbrace/steps', steps, 'maximalSplit minimalEvenExtension splitOff'],
])('%s keeps its functions and classes', (_, entry, names) => {
  expect(words(names).filter((name) => typeof entry[name] !== 'function')).toEqual([]);
});

it('keeps its formats', () => {
  const released = words(
    'csv tsv edgelist adjlist matrix xlsx gml graphml gexf dot pajek dimacs stp metis mtx sndlib graph6 json',
    'geojson kml shapefile ofds epanet matpower tntp',
  );
  expect(formats.FORMATS).toEqual(expect.arrayContaining(released));
});

// A flag that takes a value ends in "=".
const EVERYWHERE = [
  '--protect= --shared= --risks= --risk= --corridor= --without= --capacity= --unit= --repeats= --format=',
  '--source= --target= --header --no-header --sheet= --encoding= --nodes= --with= --graph= --crs= --snap= --split',
].join(' ');
const REQUIREMENT = '-k= --edge= --vertex= --directed --arc= --demands= --engine=';
const SEARCH = [
  '--link-cost= --km-cost= --sea-cost= --ends= --max-length= --max-new= --simple --apart= --build= --ban=',
  '--build-link= --ban-link= --candidates= --time-limit= --seed=',
].join(' ');
const EXPOSURE = '--weight= --rate= --sources= --fail=';
const LIMITS = '--budget= --links= --curve';
const OUTPUT = '--json --labels -o= --output=';

it.each([
  ['augment', [REQUIREMENT, SEARCH, OUTPUT, '--minimize= --all']],
  ['check', [REQUIREMENT, OUTPUT, '--seed=']],
  ['audit', [EXPOSURE, OUTPUT, '--depth= --all']],
  ['improve', [EXPOSURE, LIMITS, SEARCH, OUTPUT, '--all']],
  ['verify', [REQUIREMENT, EXPOSURE, LIMITS, SEARCH, '--minimize= --json --labels']],
  ['view', [REQUIREMENT, EXPOSURE, LIMITS, SEARCH, '--minimize= --depth= --port= --no-open']],
])('%s keeps its flags', (name, released) => {
  const { options } = program().commands.find((command) => command.name() === name);
  const flags = options.flatMap(({ short, long, required }) =>
    [short, long].filter(Boolean).map((flag) => (required ? `${flag}=` : flag)),
  );
  expect(words(EVERYWHERE, ...released).filter((flag) => !flags.includes(flag))).toEqual([]);
});
