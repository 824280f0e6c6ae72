import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { Random } from '../../src/model/random.js';
import { SHAPES, UTM_33N } from '../formats/map-samples.js';
import { HOSTILE } from '../picture/subjects.js';
import { commandPath, workspace } from '../support/command.js';
import { packed } from '../support/packed.js';
import { townFiles } from '../support/town.js';
import { viewing } from '../support/viewing.js';
import { describeInBrowser, marks, openTab, textAt, visit } from './browser.js';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.wasm': 'application/wasm',
};

/** The site on a plain file server, under a sub-path. */
async function hosted() {
  const server = createServer(({ url }, response) => {
    const file = join(packed(), 'dist/web', url!.replace('/tools/netbrace/', '') || 'index.html');
    if (!existsSync(file)) response.writeHead(404).end();
    else response.writeHead(200, { 'Content-Type': TYPES[extname(file)] }).end(readFileSync(file));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/tools/netbrace/`;
}

function drop(page, files: Record<string, string | Uint8Array>) {
  const chosen = Object.entries(files).map(([name, content]) => ({
    name,
    mimeType: '',
    buffer: Buffer.from(content),
  }));
  return page.getByLabel('Files', { exact: true }).setInputFiles(chosen);
}

const press = (page, name: string) => page.getByRole('button', { name }).first().click();

async function download(page, label: string, path: string) {
  await press(page, 'Download');
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, label)]);
  await file.saveAs(path);
}

/** Once the result is there. */
async function commandLine(page) {
  await page.locator('#open-command:enabled').waitFor();
  return page.textContent('#command code');
}

/** The result that the page offers must be that of its command line, pasted into a shell. */
async function expectSameAsCommand(page, { folder, path }) {
  await download(page, 'Result as JSON', path('shown.json'));
  const script = `netbrace() { "$0" "$MAIN" "$@"; }; ${await commandLine(page)} --json`;
  const env = { MAIN: commandPath() };
  const printed = execFileSync('/bin/sh', ['-c', script, process.execPath], {
    cwd: folder,
    env,
    stdio: 'pipe',
  });
  const shown = JSON.parse(readFileSync(path('shown.json'), 'utf8'));
  expect(shown).toEqual(JSON.parse(String(printed)));
  return shown;
}

/** In the page: the entries of its database. */
async function countKept() {
  const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const [{ name }] = await indexedDB.databases();
  const database = await result(indexedDB.open(name!));
  return result(database.transaction('work').objectStore('work').count());
}

/** A path from west to east, with a spur to the north. Its names are those that a shell or a table might mangle. */
const SITES = 'id,x,y\nAsh,0,0\n"Elm, $HOME",300,0\nO\'Oak,600,0\nYew,900,0\nFir,600,400\n';
const LINKS =
  'source,target,duct\nAsh,"Elm, $HOME",Mill Lane\n"Elm, $HOME",O\'Oak,\nO\'Oak,Yew,Mill Lane\nO\'Oak,Fir,\n';

describeInBrowser('the workbench', () => {
  test('it takes valves, and what the format suggests in one click', async () => {
    const space = workspace();
    const page = await visit(
      await viewing(space.folder, 'examples/village.inp --cuts-per-km 0.2 --repair 8'),
    );
    await press(page, 'Use these');
    await expect.poll(() => commandLine(page)).toContain('--weight mean_demand');
    await drop(page, { 'shut.csv': readFileSync('examples/village-valves.csv') });
    await expect.poll(() => commandLine(page)).toContain('--valves shut.csv');
    expect(await commandLine(page)).toContain('--sources type=reservoir');
  });

  test('it plans in phases', async () => {
    const space = workspace();
    const page = await visit(await viewing(space.folder, 'examples/iberia.graphml --links 9'));
    await page.getByLabel('Budgets by phase').fill('150,400');
    await page.getByLabel('Budgets by phase').press('Enter');
    await expect.poll(() => commandLine(page), { timeout: 30_000 }).toContain('--phases "150,400"');
    expect((await expectSameAsCommand(page, space)).programme.optimal).toBe(true);
    await textAt(page, 'thead').toContain('Phase');
  });

  test('it takes the command’s flags, and its downloads are the command’s files', async () => {
    const space = workspace();
    const { folder, netbrace, path } = space;
    const job =
      'examples/iberia.graphml --edge 3 --risks examples/iberia-risks.csv --simple --max-length 600 --minimize links';
    const page = await visit(await viewing(folder, job));
    expect(await commandLine(page)).toBe(`netbrace augment ${job}`);
    const files = {
      html: 'Page to pass on',
      svg: 'Picture',
      gpkg: 'GeoPackage',
      geojson: 'GeoJSON',
      graphml: 'GraphML',
    };
    const outputs = Object.keys(files).map((extension) => `-o made.${extension}`);
    expect(netbrace(`augment ${job} ${outputs.join(' ')}`).status).toBe(0);
    for (const [extension, label] of Object.entries(files)) {
      await download(page, label, path(`got.${extension}`));
      expect(readFileSync(path(`got.${extension}`), 'utf8')).toBe(
        readFileSync(path(`made.${extension}`), 'utf8'),
      );
    }

    await openTab(page, 'Try a failure');
    await press(page, 'Douro bridge');
    await textAt(page, '.effects').toMatch(/Failed Douro bridge.*After the plan Nothing cut off/);
    expect((await marks(page, 'failed')).length).toBeGreaterThanOrEqual(2);
  });

  test('on ways it offers a partial plan, takes their costs, and tells what a cut link shares', async () => {
    const { cables, streets, river } = townFiles({ withQuarry: true });
    const files = {
      'cables.geojson': JSON.stringify(cables),
      'streets.geojson': JSON.stringify(streets),
      'avoid.geojson': JSON.stringify(river),
    };
    const space = workspace(files);
    const page = await visit(await viewing(space.folder));
    await drop(page, files);
    await textAt(page, 'main h1').toContain('shared stretch');
    await page.getByLabel('Make it survive').check();
    await textAt(page, 'main h1').toMatch(/^No plan/);
    await textAt(page, '[name=minimize] option:checked').toContain('the least cost or length');
    await press(page, 'Do what can be done');
    await textAt(page, 'main h1').toMatch(/^A partial plan/);
    await page.getByText('What new links cost').click();
    await page.getByLabel('Costs of ways').fill('kind=path:0.5\nkind=bridge:3');
    await page.getByLabel('Costs of ways').blur();
    await textAt(page, 'main h1').toContain('at a cost of');
    expect(await commandLine(page)).toBe(
      'netbrace augment cables.geojson --edge 2 --along streets.geojson --avoid avoid.geojson --partial --along-cost kind=path:0.5 --along-cost kind=bridge:3',
    );
    await expectSameAsCommand(page, space);
    await download(page, 'GeoJSON', space.path('plan.geojson'));
    expect(
      space.netbrace('check plan.geojson --edge 2 --along streets.geojson --protect id!=Quarry').status,
    ).toBe(0);

    const links = page.getByRole('table', { name: 'New links' });
    await links.getByRole('button', { name: 'tap' }).first().click();
    await textAt(page, '.panel:not([hidden]) tbody').toMatch(/^(?!.*Forbid).*Along /);
    await links.getByRole('button', { name: /Docks/ }).first().click();
    await textAt(page, '.panel:not([hidden]) tbody').toContain('Forbid this link');

    await openTab(page, 'Try a failure');
    await press(page, 'Library – Mill');
    await textAt(page, '.effects').toMatch(
      /Before the plan 3 sites cut off.*Left out.*stretch of North Quay/,
    );
    await page.locator('.effects').getByRole('button', { name: 'stretch of North Quay' }).click();
    await textAt(page, '.effects').toMatch(/Failed stretch of North Quay.*After the plan Nothing cut off$/);
  });

  test('a map of sites alone is a network once it has ways', async () => {
    const { cables, streets } = townFiles();
    const features = cables.features.filter(({ geometry }) => geometry.type === 'Point');
    const [sites, roads] = [
      { 'sites.geojson': JSON.stringify({ ...cables, features }) },
      { 'roads.geojson': JSON.stringify(streets) },
    ];
    const space = workspace({ ...sites, ...roads });
    const page = await visit(await viewing(space.folder));
    await drop(page, sites);
    await page.locator('#lacking').waitFor();
    await drop(page, roads);
    await page.getByLabel('Make it survive').check();
    await textAt(page, 'main h1').toMatch(/^Add \d+ links/);
    expect(await commandLine(page)).toBe('netbrace augment sites.geojson --edge 2 --along roads.geojson');
    await expectSameAsCommand(page, space);
  });

  test('clicks and the slider steer the plan, and the command line gives the same one', async () => {
    const files = { 'my links.csv': LINKS, 'sites.csv': SITES };
    const space = workspace(files);
    const page = await visit(await viewing(space.folder), {
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    await drop(page, files);
    await textAt(page, '.panel:not([hidden]) tbody').toMatch(/^1\. site O'Oak/);
    expect((await marks(page, 'badge')).length).toBeGreaterThan(0);

    await page.getByLabel('Make it survive').check();
    await textAt(page, 'main h1').toMatch(/^Add 2 links/);
    const onSite = async (name: string, action: string) => {
      await commandLine(page);
      await openTab(page, 'Sites');
      await page.getByRole('table', { name: 'Sites', exact: true }).getByRole('button', { name }).click();
      await press(page, action);
    };
    const fir = (await marks(page, 'plain'))[4];
    await page.mouse.click(fir.x, fir.y);
    await press(page, 'It needs no protection');
    await textAt(page, 'main h1').toMatch(/^Add 1 link/);
    await marks(page, 'added');
    const apex = await page.locator('.surface .added path').evaluate((path: SVGPathElement) => {
      const { x, y } = path.getPointAtLength(path.getTotalLength() / 2).matrixTransform(path.getScreenCTM()!);
      return { x, y };
    });
    await page.mouse.click(apex.x, apex.y);
    await press(page, 'Forbid this link');
    await onSite("O'Oak", 'It takes no new links');
    await onSite('Elm', 'Require a link from here');
    await onSite('Fir', 'Require the link from Elm');
    await textAt(page, '.tag').toContain('required');
    const { added } = await expectSameAsCommand(page, space);
    const pairs = added.map(({ source, target }) => [source, target].sort().join(' – '));
    expect(pairs).toContain('Elm, $HOME – Fir');
    expect(pairs.join()).not.toMatch(/Ash – Yew|O'Oak/);

    await page.getByLabel('Spend this much').check();
    await page.getByLabel('How much to spend').fill('850');
    await textAt(page, '.facts').toContain('within a budget of 850');
    expect((await expectSameAsCommand(page, space)).cost.total).toBe(800);
    await press(page, 'Command line');
    await press(page, 'Copy');
    await textAt(page, '#command').toContain('Copied.');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(await commandLine(page));
  });

  test('a GeoPackage is read, but not while its log has changes', async () => {
    const { netbrace, path } = workspace({ 'links.csv': LINKS, 'sites.csv': SITES });
    expect(netbrace('audit links.csv --nodes sites.csv -o net.gpkg').status).toBe(0);
    const page = await visit(await hosted());
    await drop(page, { 'net.gpkg': readFileSync(path('net.gpkg')) });
    await textAt(page, '.title').toContain('5 sites, 4 links');
    await drop(page, { 'net.gpkg-wal': Uint8Array.of(0x37, 0x7f, 6, 0x82) });
    await page.getByText('its latest changes may be in').waitFor();
  });

  test('nothing is lost to a new file, a reload or a slip, until it is cleared', async () => {
    const page = await visit(await hosted());
    await drop(page, { 'sites.csv': SITES });
    await page.getByText('None of these files is taken for the links').waitFor();
    await drop(page, { 'old.csv': 'source,target\nAsh,Yew\n' });
    await textAt(page, '.title').toContain('5 sites, 1 link');
    await drop(page, { 'new.csv': LINKS });
    await textAt(page, '#notice').toContain('This replaces old.csv');
    await page.getByLabel('Make it survive').check();
    await page.getByText('Something else').click();
    await page.getByLabel('k', { exact: true }).fill('3');
    await page.keyboard.press('Enter');
    await page.getByLabel('k', { exact: true }).fill('');
    await page.keyboard.press('Enter');
    const line = 'netbrace augment new.csv --edge 3 --nodes sites.csv --minimize cost';
    expect(await commandLine(page)).toBe(line);
    await page.getByLabel('Example').selectOption('A fibre backbone');
    await textAt(page, '.title').toContain('Iberia');
    await press(page, 'Undo');
    await textAt(page, '.title').toContain('new.csv');

    const other = await page.context().newPage();
    await other.goto(page.url());
    expect(await commandLine(other)).toBe(line);
    await drop(other, { 'v1.csv': LINKS, 'v2.csv': `${LINKS}Ash,Fir,\n` });
    await textAt(other, '#notice').toContain('a link that two of them have counts twice');
    await other.close();

    await drop(page, { 'notes.txt': 'call Bob\nask price\n' });
    await textAt(page, '#notice').toContain('not used: notes.txt');
    await page.getByLabel('Example').selectOption('A fibre backbone');
    await textAt(page, '.title').toContain('Iberia');
    await commandLine(page);
    await page.reload();
    await textAt(page, '.title').toContain('Iberia');
    for (const [keys, title] of [
      ['Control+z', 'new.csv'],
      ['Control+Shift+z', 'Iberia'],
      ['Control+z', 'new.csv'],
    ]) {
      await page.keyboard.press(keys);
      await textAt(page, '.title').toContain(title);
    }
    expect(await commandLine(page)).toBe(line);
    await openTab(page, 'Try a failure');
    await page.getByRole('searchbox', { name: 'Search sites and links' }).fill('mill lane');
    await press(page, 'Fail all 2');
    await textAt(page, '.effects').toMatch(/Before the plan 2 sites cut off: Ash and Yew/);

    await press(page, 'Clear…');
    await press(page, 'Clear everything');
    await page.getByText('Drop your network here').waitFor();
    await expect.poll(() => page.evaluate(countKept)).toBe(0);
  });

  test('scenarios are kept, compared, saved and opened again', async () => {
    const space = workspace();
    const page = await visit(
      await viewing(space.folder, 'examples/iberia.graphml --vertex 2 --km-cost 10000 --currency EUR'),
    );
    const keep = async (name: string) => {
      await press(page, 'Scenarios');
      await page.getByLabel('Name of the scenario').fill(name);
      await page.keyboard.press('Enter');
      await page.getByLabel(`Compare ${name}`).waitFor();
    };
    await textAt(page, 'main h1').toMatch(/^Add 2 links, at a cost of 3,2\d\d,\d{3} EUR/);
    await commandLine(page);
    await keep('All');
    await page.keyboard.press('Escape');
    await page.getByLabel('Spend this much').check();
    await page.getByLabel('Budget', { exact: true }).fill('2,000,000');
    await page.keyboard.press('Enter');
    await expect.poll(() => commandLine(page)).toContain('--budget 2000000');
    await keep('<b>');
    const [saved] = await Promise.all([page.waitForEvent('download'), press(page, 'Save work')]);

    const other = await visit(await hosted());
    await drop(other, { 'work.zip': readFileSync(await saved.path()) });
    await textAt(other, 'main h1').toMatch(/^Add 1 link.*from 10 to 2/);
    await other.reload();
    await press(other, 'Scenarios (2)');
    await press(other, 'Compare');
    await textAt(other, 'main h1').toBe('1 link is only in “All”, 0 only in “<b>”, and 1 in both.');
    await textAt(other, '.figures tr').toMatch(/Length328.0 km121.5 km[^]*Exposure with the plan02/);
    expect([await marks(other, 'added'), await marks(other, 'common')].map(({ length }) => length)).toEqual([
      1, 1,
    ]);
    await other.emulateMedia({ media: 'print' });
    await textAt(other, '#report h2').toContain('Only in All');
    await other.emulateMedia({ media: 'screen' });
    await press(other, 'Scenarios');
    await other.getByRole('button', { name: 'All', exact: true }).click();
    await textAt(other, 'main h1').toMatch(/^Add 2 links/);
    expect(await commandLine(other)).toContain('augment iberia.graphml --vertex 2');
  });

  test('it takes a file of options, and names the files that those lack', async () => {
    const page = await visit(await hosted());
    const example = (name: string) => ({ [name]: readFileSync(`examples/${name}`) });
    await drop(page, { ...example('iberia.graphml'), ...example('iberia-options.json') });
    await textAt(page, '#notice').toContain('They also name iberia-risks.csv');
    await drop(page, example('iberia-risks.csv'));
    await expect
      .poll(() => commandLine(page))
      .toBe(
        'netbrace augment iberia.graphml --vertex 2 --risks iberia-risks.csv --minimize cost --max-length 400',
      );
  });

  test('work that release 1.1 has kept opens with the plan that it had', async () => {
    const address = await hosted();
    const page = await visit(address);
    // A running workbench would write its own state over the entry.
    await page.route(address, (route) => route.fulfill({ contentType: 'text/html', body: '' }), { times: 1 });
    await page.reload();
    await page.evaluate(
      async (text) => {
        const database = await new Promise<IDBDatabase>((resolve) => {
          const request = indexedDB.open('netbrace-1');
          request.onupgradeneeded = () => request.result.createObjectStore('work');
          request.onsuccess = () => resolve(request.result);
        });
        const [place, store] = [
          '/tools/netbrace/ {}',
          database.transaction('work', 'readwrite').objectStore('work'),
        ];
        const rest = {
          job: 'augment',
          requirement: { vertex: 2 },
          settings: {},
          excluded: { protect: [], ends: [] },
        };
        store.put(
          [{ name: 'iberia.graphml', role: 'network', content: new Blob([text]), stamp: '1,2' }],
          'its files',
        );
        store.put([{ tab: sessionStorage[`netbrace ${place}`], rest, filesKey: 'its files' }], place);
        await new Promise((resolve) => (store.transaction.oncomplete = resolve));
      },
      readFileSync('examples/iberia.graphml', 'utf8'),
    );
    for (let time = 0; time < 2; time++) {
      await page.reload();
      await textAt(page, 'main h1').toMatch(/^Add 1 link, 933.0 km/);
    }
  });

  test('hosted under a sub-path, it offers every requirement and example', async () => {
    const page = await visit(await hosted());
    await press(page, 'A fibre backbone');
    await page.getByLabel('Make it survive').check();
    await page.getByLabel('any one site down 2-vertex').check();
    await textAt(page, '.facts').toContain('2-vertex-connected');
    await page.getByText('Something else').click();
    for (const [value, words] of [
      ['k', '(2,2)-connected'],
      ['arc', '2-arc-connected'],
      ['directed', '2-vertex-connected as a digraph'],
    ]) {
      await page.getByLabel('Kind of requirement').selectOption(value);
      await textAt(page, 'main .summary').toContain(words);
    }
    await page.getByLabel('Kind of requirement').selectOption('demands');
    await textAt(page, '#alert').toContain('Add a table of demands');
    await page.getByLabel('Example').selectOption('The backbone with demands');
    await textAt(page, 'main .summary').toContain('as the demands ask');
    await page.getByLabel('Only check').check();
    await textAt(page, 'main h1').toContain('is not as connected as');
    await page.getByLabel('Example').selectOption('The backbone with risks');
    await textAt(page, 'main h1').toContain('risk group');
    await page.getByLabel('Example').selectOption('The backbone with priced routes');
    await textAt(page, 'main h1').toContain('at a cost of');
  });

  test('it steps from the extension to a full plan', async () => {
    const page = await visit(await hosted());
    await page.getByRole('button', { name: 'to step through' }).click();
    await openTab(page, 'Steps');
    await textAt(page, '.panel:not([hidden])').toContain('joined to every vertex with capacity m = 4');
    expect(await marks(page, 'extension')).toHaveLength(7);
    await page.getByRole('button', { name: 'Next' }).click();
    await textAt(page, '.panel:not([hidden])').toMatch(/m\(a\) drops from 4 to 3.*inner set \{a\}/);
    const told = [];
    while (await page.getByRole('button', { name: 'Next' }).isEnabled()) {
      await page.getByRole('slider', { name: 'Step' }).press('ArrowRight');
      told.push(await page.textContent('.panel:not([hidden]) .effects'));
    }
    expect(told.join('')).toMatch(/This biset blocks.*wall \{b\}.*X is horrifying/);
    const total = /\d+/.exec((await page.textContent('main h1'))!);
    await textAt(page, '.panel:not([hidden])').toContain(`have added ${total} links`);
    expect(await marks(page, 'extension')).toHaveLength(0);
  });

  test("it takes a shapefile's parts together, and gives a build list", async () => {
    const { folder, path, netbrace } = workspace();
    const page = await visit(await viewing(folder, '-k 2'));
    await drop(page, { 'net.prj': UTM_33N, 'net.dbf': SHAPES.dbf, 'net.shp': SHAPES.shp });
    await textAt(page, 'main').toMatch(/net\.shp: 3 sites, 2 links[^]* km/);
    await download(page, 'Excel workbook', path('plan.xlsx'));
    expect(netbrace('check plan.xlsx -k 2').status).toBe(0);
    await page.getByText('How the files are read').click();
    await page.getByLabel('Ends meet within').fill('0.1');
    await page.keyboard.press('Enter');
    await textAt(page, 'main').toMatch(/4 sites, 2 links[^]*1 near miss/);
  });

  test('in a narrow window it takes dropped files and many graphs, and rejects a file as the command does', async () => {
    const broken = 'graph [\n node [ id 1 ]\n edge [ source 1 target ';
    const { folder, netbrace } = workspace({ 'broken.gml': broken });
    const page = await visit(await viewing(folder), { viewport: { width: 360, height: 700 } });
    await page.evaluate((name) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([`from,to,note\n${name},b,${name}\nb,c,\n`], '<img src=x>.csv'));
      dispatchEvent(new DragEvent('drop', { dataTransfer }));
    }, HOSTILE);
    await textAt(page, '.labels text').toContain(HOSTILE);
    await commandLine(page);
    expect(await page.locator('img').count()).toBe(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    const topOf = async (part) => (await page.locator(part).boundingBox())!.y;
    expect(await topOf('main h1')).toBeLessThan(Math.min(350, await topOf('#settings')));

    await drop(page, { 'two.g6.gz': gzipSync('Bw\nD~{\n') });
    await textAt(page, '.title').toContain('3 sites');
    await page.getByLabel('Graph', { exact: true }).fill('2');
    await page.keyboard.press('Enter');
    await textAt(page, '.title').toContain('5 sites');

    await drop(page, { 'broken.gml': broken });
    await press(page, 'Use it as the network');
    await textAt(page, '#alert').toContain(
      netbrace('augment broken.gml').stderr.replace('error: ', '').trim(),
    );
  });

  test('a first plan shows during a long search, which can be stopped with its best plan', async () => {
    const random = new Random(1);
    const nodes = Array.from({ length: 800 }, (_, id) => ({
      id,
      x: random.below(9000),
      y: random.below(9000),
    }));
    const links = nodes
      .slice(1)
      .map(({ id }) => ({ source: id, target: id - 1 - random.below(Math.min(id, 3)) }));
    const { folder, netbrace, path } = workspace({ 'big.json': JSON.stringify({ nodes, links }) });
    const page = await visit(await viewing(folder, 'big.json -k 2 --time-limit 600'));
    await textAt(page, 'main h1').toMatch(/^A first plan, while the search goes on\. Add .* not proven/);
    expect(await marks(page, 'plain')).toHaveLength(800);
    await openTab(page, 'Sites');
    await textAt(page, '#phase').toMatch(/^Best [\d,.]+, bound/);
    await press(page, 'Stop with this plan');
    await textAt(page, '.facts').toContain('interrupted');
    expect(await page.textContent('[aria-selected=true]')).toBe('Sites');
    await textAt(page, '#command').toContain('may end with another plan');
    await download(page, 'Result as JSON', path('plan.json'));
    expect(netbrace('verify big.json plan.json').status).toBe(0);
  });

  test('a tour is shortened in a second thread', async () => {
    const random = new Random(1);
    const points = Array.from(
      { length: 900 },
      (_, at) => `${at + 1} ${random.below(9000)} ${random.below(9000)}\n`,
    );
    const { folder } = workspace({ 'drill.tsp': `DIMENSION: 900\nNODE_COORD_SECTION\n${points.join('')}` });
    const page = await visit(await viewing(folder, 'drill.tsp --vertex 2 --time-limit 3'));
    await page.waitForEvent('worker', (worker) => worker.url().startsWith('blob:'));
    await textAt(page, 'main h1').toMatch(/^Add 900 links/);
  });

  test('cancelling before there is a plan leaves the workbench ready', async () => {
    const page = await visit(await hosted());
    await page.evaluate(async () => {
      document.querySelector('#first-steps button:not(.open)')!.click();
      while (document.querySelector('#controls')!.hidden) await new Promise((resolve) => setTimeout(resolve));
      document.querySelector('#cancel')!.click();
    });
    await textAt(page, '#alert').toContain('Cancelled');
    await press(page, 'Run again');
    await textAt(page, 'main h1').toContain('single failures cut something off');
  });
});
