import { readFileSync } from 'node:fs';
import { Command as Parser, Help, Option as Flag } from 'commander';
import { parseArgument } from '../options/flags.js';
import { OPTIONS, optionsWhere, SECTIONS, type Command, type Job } from '../options/table.js';
import { flagFor } from '../text/spelling.js';
import { printable, type Status } from './terminal.js';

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
    'netbrace augment network.gml --options job.json   many flags, from a file',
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

const JOBS: Record<Job, string> = {
  augment: 'the links to add, and the proof',
  check: 'does the requirement hold, and if not, which failure breaks it',
  audit: 'every single failure that cuts something off, worst first',
  improve: 'the links that remove the most exposure within a budget, in order',
};

/** Commands load their code when they run, so that `--help` and small jobs start quickly. */
export function program(): Parser {
  const netbrace = new Parser('netbrace')
    .description('The fewest or cheapest links that make a network survive failures, with a proof.')
    .version(version())
    .exitOverride()
    .configureHelp({ groupItems })
    .configureOutput({
      outputError: (message, write) => write(message.split('\n').map(printable).join('\n')),
    })
    .addHelpText('after', `${examples('netbrace')}\n\n${CLOSING_HELP}`);

  for (const job of Object.keys(JOBS) as Job[]) {
    addCommand(netbrace, job, JOBS[job])
      .argument('<FILE>', NETWORK_HELP)
      .action(async (file, flags) => finish((await import('./job.js')).runCommand(job, file, flags)));
  }
  addCommand(netbrace, 'verify', 're-check a saved plan: feasible, and as small as it claims')
    .argument('<FILE>', NETWORK_HELP)
    .argument('<PLAN.json>', 'what augment or improve printed with --json; - for standard input')
    .action(async (file, plan, flags) => finish((await import('./verify.js')).verify(file, plan, flags)));
  addCommand(netbrace, 'view', 'the workbench in a browser')
    .argument('[FILE]', NETWORK_HELP)
    .action(async (file, flags) => finish((await import('./view.js')).view(file, flags)));
  return netbrace;
}

function addCommand(parent: Parser, command: Command, description: string): Parser {
  const child = parent.command(command).description(description).addHelpText('after', examples(command));
  for (const key of optionsWhere(({ commands }) => commands.includes(command))) {
    const { section } = OPTIONS[key];
    // It takes these only so that the flags of augment and improve can be repeated.
    const isHidden = command === 'verify' && section === 'The search';
    for (const flag of declareFlags(key, command))
      child.addOption(flag.helpGroup(`${section}:`).hideHelp(isHidden));
  }
  return child;
}

function declareFlags(key: string, command: Command): Flag[] {
  const { help, helpIfOff, argument, repeats } = OPTIONS[key];
  const off = helpIfOff ? [new Flag(flagFor(key, false), helpIfOff)] : [];
  const words = typeof help === 'object' ? help[command] : help;
  if (words === undefined) return off;
  const names = (key === 'output' ? '-o, ' : '') + flagFor(key);
  if (argument === undefined) return [new Flag(names, words), ...off];
  const flag = new Flag(`${names} <${argument}>`, repeats ? `${words}; may repeat` : words);
  return [
    repeats
      ? flag.argParser((text, earlier: string[] = []) => [...earlier, text])
      : flag.argParser((text) => parseArgument(key, text)),
  ];
}

/** In the order of the sections. Commander's own group, with `--help`, comes last. */
const groupItems: Help['groupItems'] = (...items) => {
  const groups = [...new Help().groupItems(...items)];
  const rank = (heading: string): number => SECTIONS.findIndex((section) => heading === `${section}:`) >>> 0;
  return new Map(groups.sort(([a], [b]) => rank(a) - rank(b)));
};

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
