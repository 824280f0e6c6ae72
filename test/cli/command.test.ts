import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { collection, line, SHAPES, UTM_33N } from '../formats/map-samples.js';
import { commandPath, workspace } from '../support/command.js';

const IBERIA = 'examples/iberia.graphml';
const SQUARE = 'source,target\na,b\nb,c\nc,d\nd,a\n';
const pathOf = (n) => Array.from({ length: n - 1 }, (_, v) => `v${v} v${v + 1}\n`).join('');

describe('augment, then verify with no flags', () => {
  it.each([
    '',
    '--capacity gbps --unit 100 -k 3 --engine paper',
    '--candidates examples/iberia-candidates.csv --link-cost 50 --minimize cost',
    '--demands examples/iberia-demands.csv --simple',
    '--vertex 2 --directed --km-cost 3',
  ])('%s', (flags) => {
    const { netbrace } = workspace();
    const made = netbrace(`augment ${IBERIA} --json ${flags}`);
    expect(made.status).toBe(0);
    const verified = netbrace(`verify ${IBERIA} - --json`, made.stdout);
    expect(JSON.parse(verified.stdout)).toMatchObject({ valid: true, total: JSON.parse(made.stdout).total });
    expect(verified.status).toBe(0);
  });

  it('remembers the columns and the table of vertices', () => {
    const { netbrace, write } = workspace({
      'links.csv': 'owner,west,east\np,a,b\nq,b,c\n',
      'sites.csv': 'id,longitude,latitude\na,0,0\nb,1,0\nc,2,0\nd,1,1\n',
    });
    const made = netbrace('augment links.csv --source west --target east --nodes sites.csv --edge 2 --json');
    expect(JSON.parse(made.stdout)).toMatchObject({
      total: 2,
      network: { vertices: 4 },
      cost: { unit: 'km' },
    });
    // As Windows PowerShell saves what a command prints.
    write('plan.json', Buffer.from(`\ufeff${made.stdout}`, 'utf16le'));
    expect(netbrace('verify links.csv plan.json')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('314.5 km'),
    });
  });

  it('honours a flag, and says what is wrong', () => {
    const { netbrace } = workspace({ 'square.csv': SQUARE });
    const { status, stdout } = netbrace(
      'verify square.csv - -k 3',
      netbrace('augment square.csv --json').stdout,
    );
    expect(status).toBe(1);
    expect(stdout).toContain('still not (2,3)-connected');
  });

  it('gives each graph of a file its own result', () => {
    // A triangle, one link, and K5.
    const { netbrace } = workspace({ 'three.g6': 'Bw\nA_\nD~{\n' });
    const lines = (text) =>
      text
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));
    const checked = netbrace('check three.g6 --edge 2 --json');
    expect(lines(checked.stdout).map(({ holds }) => holds)).toEqual([true, false, true]);
    expect(checked.status).toBe(1);

    const made = netbrace('augment three.g6 --json');
    expect(lines(made.stdout).map(({ total }) => total)).toEqual([3, undefined, 0]);
    expect(made.stderr).toContain('graph 2: ');

    expect(netbrace('verify three.g6 -', netbrace('augment three.g6 --edge 3 --json').stdout).status).toBe(0);
    expect(netbrace('verify three.g6 -', netbrace('augment three.g6 --graph 3 --json').stdout).status).toBe(
      0,
    );
    expect(netbrace('augment three.g6 -o out.csv')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--graph'),
    });
  });
});

describe('exit status', () => {
  it('is 0 when the requirement holds and 1 when it does not', () => {
    const { netbrace } = workspace();
    expect(netbrace('check - --edge 2', SQUARE).status).toBe(0);
    expect(netbrace('check - --edge 3', SQUARE).status).toBe(1);
  });

  it('is 1 when no plan exists', () => {
    const { netbrace } = workspace({ 'routes.csv': 'source,target\na,c\na,b\n' });
    const { status, stdout, stderr } = netbrace('augment - --edge 3 --candidates routes.csv --json', SQUARE);
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({ feasible: false, witness: { value: 2 }, need: 3 });
    expect(stderr).toContain('d still lacks 1 link');
  });

  it.each([
    ['', 'Usage'],
    ['mend square.csv', 'unknown command'],
    ['augment', 'missing required argument'],
    ['augment square.csv --edges 2', 'Did you mean --edge?'],
    ['augment square.csv -k two', '-k must be a whole number, 1 or more, not "two"'],
    ['augment square.csv --time-limit -1', '--time-limit must be'],
    ['augment square.csv -k 2 --demands x', 'not -k and --demands'],
    ['augment square.csv --capacity gbps', 'gbps'],
    ['augment missing.csv', 'missing.csv: cannot be read: no such file'],
    ['augment examples', 'it is a folder'],
    ['augment - --json', 'standard input: the file is empty'],
    ['augment square.csv -o plan.xyz', 'xyz'],
    ['augment square.csv -o nowhere/plan.csv', 'cannot write nowhere/plan.csv'],
    ['check square.csv -o plan.csv', '.svg or .html'],
    ['verify square.csv square.csv', 'not JSON'],
  ])('is 2 for "%s"', (line, message) => {
    const { status, stdout, stderr } = workspace({ 'square.csv': SQUARE }).netbrace(line);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at |fault in netbrace/m);
  });
});

describe('-o', () => {
  it('writes a network that passes check, and leaves nothing else behind', () => {
    const { netbrace, folder } = workspace();
    const flags = '--capacity gbps --unit 100 -k 3';
    expect(netbrace(`augment ${IBERIA} ${flags} -o out.graphml`).status).toBe(0);
    expect(netbrace(`check out.graphml ${flags}`).status).toBe(0);
    expect(readdirSync(folder).sort()).toEqual(['examples', 'out.graphml']);
  });

  it('never replaces an input, under any name', () => {
    const { netbrace, path } = workspace({ 'square.csv': SQUARE, 'routes.csv': SQUARE });
    symlinkSync(path('square.csv'), path('soft.csv'));
    linkSync(path('square.csv'), path('hard.csv'));
    for (const name of ['examples/../square.csv', 'soft.csv', 'hard.csv', 'routes.csv']) {
      const { status, stderr } = netbrace(`augment square.csv --candidates routes.csv -o ${name}`);
      expect({ status, stderr }).toEqual({
        status: 2,
        stderr: expect.stringContaining('would overwrite an input'),
      });
      expect(readFileSync(path(name), 'utf8')).toBe(SQUARE);
    }
  });

  it("keeps an old file's link and permissions, and its content after an error", () => {
    const { netbrace, path } = workspace({ 'old.csv': 'old' });
    chmodSync(path('old.csv'), 0o600);
    symlinkSync(path('old.csv'), path('link.csv'));
    expect(netbrace('augment - -o link.csv --capacity gbps', SQUARE).status).toBe(2);
    expect(readFileSync(path('old.csv'), 'utf8')).toBe('old');
    expect(netbrace('augment - -o link.csv', SQUARE).status).toBe(0);
    expect(lstatSync(path('link.csv')).isSymbolicLink()).toBe(true);
    expect(statSync(path('old.csv')).mode & 0o777).toBe(0o600);
    expect(readFileSync(path('old.csv'), 'utf8')).toContain('source');
  });

  it('may repeat, keeps a mode that the mask would change, and writes through a dangling link', () => {
    const { netbrace, path } = workspace({ 'shared.csv': 'old' });
    chmodSync(path('shared.csv'), 0o666);
    symlinkSync('later.gml', path('link.gml'));
    // KML cannot hold this network, which does not cost the files after it.
    expect(netbrace('augment - -o shared.csv -o plan.kml -o link.gml', SQUARE).stderr).toContain(
      'needs coordinates',
    );
    expect(statSync(path('shared.csv')).mode & 0o777).toBe(0o666);
    expect(lstatSync(path('link.gml')).isSymbolicLink()).toBe(true);
    expect(readFileSync(path('later.gml'), 'utf8')).toContain('netbrace_added');
    expect(netbrace('augment - -o link.gml -o later.gml', SQUARE).stderr).toContain('twice');
  });

  it('spares the files of a map, which verify finds again with no flags', () => {
    const spur = collection([
      line([
        [15.0045, 0.00001],
        [15.0045, -0.01],
      ]),
    ]);
    const { netbrace, write } = workspace({
      'net.shp': SHAPES.shp,
      'net.dbf': SHAPES.dbf,
      'net.prj': UTM_33N,
      'spur.geojson': spur,
    });
    const command = 'augment net.shp --with spur.geojson --snap 400 --split --edge 2';
    expect(netbrace(`${command} -o spur.geojson`).stderr).toContain('would overwrite an input');
    const { stdout } = netbrace(`${command} --json`);
    expect(JSON.parse(stdout)).toMatchObject({
      network: { vertices: 5, links: 4 },
      input: { with: ['spur.geojson'], snap: 400, split: true },
    });
    write('plan.json', stdout);
    expect(netbrace('verify net.shp plan.json').status).toBe(0);
  });
});

describe('the terminal', () => {
  it("is not steered by users' text", () => {
    const links = [
      ['a\x1b[2J', 'b\nAdd 0 links'],
      ['b\nAdd 0 links', 'c\x9b'],
    ].map(([source, target]) => ({ source, target }));
    const { stdout, stderr } = workspace().netbrace('augment -', JSON.stringify({ links }));
    expect(stdout).toContain('a\\u001b[2J');
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|^Add 0/mu);
  });

  it('is quiet when the reader of a pipe leaves', async () => {
    const { folder } = workspace({ 'path.txt': pathOf(30_000) });
    const child = spawn(process.execPath, [commandPath(), 'augment', 'path.txt', '--json'], { cwd: folder });
    let errors = '';
    child.stderr.on('data', (chunk) => (errors += chunk));
    child.stdout.once('data', () => child.stdout.destroy());
    const [status] = await once(child, 'close');
    expect({ status, errors }).toEqual({ status: 0, errors: '' });
  });
});
