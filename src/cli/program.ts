import { readFileSync } from 'node:fs';
import { Command, Help, Option } from 'commander';
import { flagFor, numeric } from '../options/spelling.js';
import { DEFINITIONS } from '../requirements/list.js';
import { printable, type Status } from './terminal.js';

const text = (flags: string, help: string): Option => new Option(flags, help);
const number = (flags: string, help: string): Option => new Option(flags, help).argParser(numeric);
const repeated = (flags: string, help: string): Option =>
  new Option(flags, help).argParser((value, earlier: string[] = []) => [...earlier, value]);

const depth = (): Option => number('--depth <N>', '2 adds the worst pairs of failures (default 1)');

const REQUIREMENT = 'Requirement (choose one):';
const LIMITS = 'What may be spent (with neither, all that helps):';
const COSTS = 'What links cost:';
const PLACES = 'Where links may go:';
const SCOPE = 'Which sites matter, and what fails together:';
const STAKES = 'What is at stake:';

const OUTPUT = 'Output:';

/** The groups that open the help, those of everyday flags first. The others follow as they are added. */
const LEADING = [REQUIREMENT, LIMITS, OUTPUT, 'Serving:', STAKES, COSTS, PLACES, SCOPE];

const groupItems: Help['groupItems'] = (...items) => {
  const groups = [...new Help().groupItems(...items)];
  const rank = ([heading]: (typeof groups)[number]): number =>
    LEADING.includes(heading) ? LEADING.indexOf(heading) : LEADING.length;
  return new Map(groups.sort((a, b) => rank(a) - rank(b)));
};

const commonOptions = (): Record<string, Option[]> => ({
  [REQUIREMENT]: DEFINITIONS.flatMap(({ option, help, table, switches = {} }) => [
    table ? text(`${flagFor(option)} <FILE>`, help) : number(`${flagFor(option)} <K>`, help),
    ...Object.entries(switches).map(([key, { help }]) => text(flagFor(key), help)),
  ]),
  [LIMITS]: [
    number('--budget <COST>', 'the most that the new links may cost, in km or in the unit of your costs'),
    number('--links <N>', 'the most new links'),
    text('--curve', 'also the exposure that is left at each budget, from nothing to full protection'),
  ],
  [STAKES]: [
    text('--weight <ATTR>', 'what each site is worth, such as its customers (else each counts 1)'),
    text('--rate <ATTR>', 'how often a link, site or group fails (else 1)'),
    text('--sources <SITES>', 'ATTR=A,B or ATTR!=A,B: a site is cut off when it reaches none of these'),
    text('--fail <LIST>', 'what can fail, from links,sites,risks (default: all)'),
  ],
  [SCOPE]: [
    text('--protect <SITES>', 'ATTR=A,B or ATTR!=A,B: only these sites matter; the others carry paths'),
    text('--shared <SITES>', 'these are shared media, such as a LAN: each counts as one link'),
    repeated(
      '--risks <FILE>',
      'risk groups: rows group,site or group,source,target, or polygons; may repeat',
    ),
    text('--risk <ATTR>', 'links and sites that share a value of this attribute fail together'),
    number('--corridor <METRES>', 'links whose routes run this close for a stretch fail together'),
  ],
  [COSTS]: [
    text('--minimize <WHAT>', '"links" (the default): fewest links, then least cost; "cost": the reverse'),
    number('--link-cost <COST>', 'a fixed cost for each new link (default 0)'),
    number('--km-cost <COST>', 'the cost of a kilometre (default 1)'),
    number('--sea-cost <FACTOR>', 'a kilometre over sea costs so many times as much (default 1)'),
  ],
  [PLACES]: [
    text('--ends <SITES>', 'ATTR=A,B or ATTR!=A,B: new links end only at these sites'),
    number('--max-length <D>', 'no new link is longer, in km or in the unit of the coordinates'),
    number('--max-new <N>', 'no site takes more new links'),
    text('--simple', 'no new link is parallel to another link'),
    text('--apart <ATTR>', 'no new link joins two sites with the same value'),
    text('--build <FILE>', 'every plan has these links: rows source,target'),
    text('--ban <FILE>', 'no plan has these links: rows source,target'),
    repeated('--build-link <A,B>', 'every plan has this link; may repeat'),
    repeated('--ban-link <A,B>', 'no plan has this link; may repeat'),
    text('--candidates <FILE>', 'only these may be built: rows source,target with optional cost and max'),
  ],
  'Reading the network:': [
    text('--without <LINKS>', 'ATTR=A,B or ATTR!=A,B: these links do not exist, as in status=planned'),
    text('--capacity <ATTR>', 'the attribute that holds capacities (else each link has 1)'),
    number('--unit <N>', 'divide capacities by N and round down'),
    text(
      '--repeats <RULE>',
      'repeated records are "parallel" links, one link if "opposite", or count "once"',
    ),
    text('--format <NAME>', "the file's format, when its content does not tell"),
    text('--source <COL>', "the table's column of sources, by name or number"),
    text('--target <COL>', "the table's column of targets"),
    text('--header', "the table's first row names its columns"),
    text('--no-header', 'it does not'),
    text('--sheet <NAME>', "the workbook's sheet, by name or number"),
    text('--encoding <NAME>', 'of a file that is not Unicode, such as windows-1250'),
    text('--nodes <FILE>', "a table of vertices (id, and label or coordinates), or a map's points"),
    repeated('--with <FILE>', 'a further file of links or sites of the same network; may repeat'),
    number('--graph <N>', 'of a file with many graphs, take only the Nth'),
  ],
  'Maps and coordinates:': [
    text('--crs <SYSTEM>', 'of the coordinates: a code such as EPSG:4326, a PROJ string, or "planar"'),
    number('--snap <METRES>', 'ends of lines without names meet within this distance (default 1)'),
    text('--split', 'an end or a point on the middle of a line joins it there'),
  ],
  'Solving:': [
    number('--time-limit <SECONDS>', 'for the searches that are NP-hard (default 10)'),
    text('--engine <NAME>', '"fast" (the default), or the published "paper" and "naive"'),
    number('--seed <N>', 'the same input and seed give the same plan (default 1)'),
  ],
});

/** The common flags, and the groups of them, that each command has no use for. */
const LEFT_OUT: Record<'augment' | 'check' | 'audit' | 'improve' | 'verify' | 'view', readonly string[]> = {
  augment: [LIMITS, STAKES],
  audit: [REQUIREMENT, LIMITS, COSTS, PLACES, 'Solving:'],
  improve: [REQUIREMENT, 'minimize', 'engine'],
  check: [LIMITS, STAKES, COSTS, PLACES, 'time-limit'],
  verify: [],
  view: [],
};

const EXAMPLES = {
  netbrace: [
    'netbrace check network.gml',
    'netbrace audit network.gml -o weak.html',
    'netbrace improve network.gml --budget 500',
    'netbrace augment network.gml -k 2 -o plan.svg',
    'netbrace augment network.gml --json > plan.json',
    'netbrace verify network.gml plan.json',
    'netbrace view network.gml',
  ],
  augment: [
    'netbrace augment network.gml                      survive 3 cuts, or a site and a cut',
    'netbrace augment links.csv --edge 2 -o new.csv    survive any one cut',
    'netbrace augment network.gml --minimize cost --simple -o plan.html',
    'netbrace augment network.graphml --capacity gbps --unit 100 -k 3',
    'netbrace augment network.gml --ends type=pop --max-length 200 --sea-cost 5',
    'netbrace augment network.gml --candidates routes.csv --json > plan.json',
  ],
  check: [
    'netbrace check network.gml                        also gives the largest k that holds',
    'netbrace check links.csv --vertex 2 -o weak.svg   is any one site a point of failure?',
  ],
  audit: [
    'netbrace audit network.gml -o weak.html           a map of the single points of failure',
    'netbrace audit grid.graphml --weight load --sources type=plant -o weak.xlsx',
    'netbrace audit network.gml --depth 2              also the worst pairs of failures',
  ],
  improve: [
    'netbrace improve network.gml --budget 500         the best use of 500 km',
    'netbrace improve links.csv --links 3 -o new.csv   the three links that help most',
    'netbrace improve network.gml --curve -o plan.html what does each further km buy?',
  ],
  verify: [
    'netbrace verify network.gml plan.json             with the options saved in the plan',
    'netbrace verify network.gml plan.json --simple    a flag replaces the saved option',
  ],
  view: [
    'netbrace view                                     drop in files, or pick an example',
    'netbrace view links.csv --nodes sites.csv         opens at the weak spots',
    'netbrace view network.gml --budget 500            a budget or a requirement opens at its plan',
  ],
};

const CLOSING_HELP = `For a command's options: netbrace augment --help

Exit status:
  0  done, or the requirement holds
  1  it does not hold, the plan is rejected, or no plan exists
  2  bad input or usage`;

const NETWORK_HELP = 'the network, in any format that netbrace reads; - for standard input';
const OUTPUT_HELP =
  'write the augmented network (.csv, .graphml, .gml, .gexf, .dot, .json, .geojson, .kml), a build list (.xlsx) or a picture (.svg, .html); may repeat';
const LABELS_HELP = "with --json: also each site's label, by its id";
const JSON_HELP = 'print one JSON document, and nothing else';

/** Commands load their code when they run, so that `--help` and small jobs start quickly. */
export function program(): Command {
  const netbrace = new Command('netbrace')
    .description('The fewest or cheapest links that make a network survive failures, with a proof.')
    .version(version())
    .exitOverride()
    .configureHelp({ groupItems })
    .configureOutput({
      outputError: (message, write) => write(message.split('\n').map(printable).join('\n')),
    })
    .addHelpText('after', `${examples('netbrace')}\n\n${CLOSING_HELP}`);

  command(netbrace, 'augment', 'the links to add, and the proof')
    .argument('<FILE>', NETWORK_HELP)
    .option('--json', JSON_HELP)
    .option('--labels', LABELS_HELP)
    .option('--all', 'list every new link, and why it is needed')
    .addOption(repeated('-o, --output <FILE>', OUTPUT_HELP))
    .action(async (file, flags) => finish((await import('./augment.js')).augment(file, flags)));

  command(netbrace, 'check', 'does the requirement hold, and if not, which failure breaks it')
    .argument('<FILE>', NETWORK_HELP)
    .option('--json', JSON_HELP)
    .option('--labels', LABELS_HELP)
    .addOption(repeated('-o, --output <FILE>', 'draw the failure (.svg, .html)'))
    .action(async (file, flags) => finish((await import('./check.js')).check(file, flags)));

  command(netbrace, 'audit', 'every single failure that cuts something off, worst first')
    .argument('<FILE>', NETWORK_HELP)
    .addOption(depth())
    .option('--json', JSON_HELP)
    .option('--labels', LABELS_HELP)
    .option('--all', 'list every failure; with --json, the sites that each cuts off')
    .addOption(
      repeated(
        '-o, --output <FILE>',
        'write the table (.csv, .xlsx, .geojson) or a map (.svg, .html); may repeat',
      ),
    )
    .action(async (file, flags) => finish((await import('./audit.js')).audit(file, flags)));

  command(netbrace, 'improve', 'the links that remove the most exposure within a budget, in order')
    .argument('<FILE>', NETWORK_HELP)
    .option('--json', JSON_HELP)
    .option('--labels', LABELS_HELP)
    .option('--all', 'list every new link, and what it saves')
    .addOption(repeated('-o, --output <FILE>', OUTPUT_HELP))
    .action(async (file, flags) => finish((await import('./improve.js')).improve(file, flags)));

  command(netbrace, 'verify', 're-check a saved plan: feasible, and as small as it claims')
    .argument('<FILE>', NETWORK_HELP)
    .argument('<PLAN.json>', 'what augment or improve printed with --json; - for standard input')
    .option('--json', JSON_HELP)
    .option('--labels', LABELS_HELP)
    .action(async (file, plan, flags) => finish((await import('./verify.js')).verify(file, plan, flags)));

  command(netbrace, 'view', 'the workbench in a browser')
    .argument('[FILE]', NETWORK_HELP)
    .optionsGroup(STAKES)
    .addOption(depth())
    .optionsGroup('Serving:')
    .addOption(number('--port <N>', 'the port on 127.0.0.1 (default: any that is free)'))
    .option('--no-open', 'only print the address')
    .action(async (file, flags) => finish((await import('./view.js')).view(file, flags)));

  return netbrace;
}

/** A command with its share of the common flags. Options that are added next stand under "Output". */
function command(parent: Command, name: keyof typeof LEFT_OUT, description: string): Command {
  const child = parent.command(name).description(description).addHelpText('after', examples(name));
  for (const [heading, options] of Object.entries(commonOptions())) {
    if (LEFT_OUT[name].includes(heading)) continue;
    child.optionsGroup(heading);
    for (const option of options) {
      if (LEFT_OUT[name].includes(option.name())) continue;
      // It takes these flags only so that those of augment and improve can be repeated.
      child.addOption(option.hideHelp(name === 'verify' && ['time-limit', 'curve'].includes(option.name())));
    }
  }
  return child.optionsGroup(OUTPUT);
}

function examples(name: keyof typeof EXAMPLES): string {
  return ['\nExamples:', ...EXAMPLES[name]].join('\n  ');
}

async function finish(status: Promise<Status>): Promise<void> {
  process.exitCode = await status;
}

function version(): string {
  const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}
