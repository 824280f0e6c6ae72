import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { Random } from '../../src/model/random.js';
import { SHAPES, UTM_33N } from '../formats/map-samples.js';
import { HOSTILE } from '../picture/subjects.js';
import { workspace } from '../support/command.js';
import { packed } from '../support/packed.js';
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

function choose(page, label: string, name: string, content: string | Buffer) {
  const file = { name, mimeType: 'text/plain', buffer: Buffer.from(content) };
  return page.getByLabel(label, { exact: true }).setInputFiles(file);
}

async function download(page, name: string, path: string) {
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name, exact: true }).click(),
  ]);
  await file.saveAs(path);
}

describeInBrowser('the workbench', () => {
  test('it solves the given file as the command does, and its downloads pass the command’s checks', async () => {
    const { folder, netbrace, path } = workspace();
    const job = 'examples/iberia.graphml --edge 3 --simple';
    const page = await visit(await viewing(folder, job));
    await textAt(page, 'main .summary').toContain('3-edge-connected');
    for (const [button, name] of [
      ['Plan', 'plan.json'],
      ['Network', 'new.graphml'],
      ['SVG', 'got.svg'],
      ['HTML', 'got.html'],
    ]) {
      await download(page, button, path(name));
    }
    expect(netbrace('verify examples/iberia.graphml plan.json').status).toBe(0);
    expect(netbrace('check new.graphml --edge 3').status).toBe(0);
    const { added } = JSON.parse(netbrace(`augment ${job} --json -o made.svg`).stdout);
    expect(JSON.parse(readFileSync(path('plan.json'), 'utf8')).added).toMatchObject(
      added.map(({ source, target }) => ({ source, target })),
    );
    expect(readFileSync(path('got.svg'), 'utf8')).toBe(readFileSync(path('made.svg'), 'utf8'));
    await textAt(await visit(pathToFileURL(path('got.html')).href), '.labels text').toContain('Madrid');
  });

  test('hosted under a sub-path, it offers every requirement and example', async () => {
    const page = await visit(await hosted());
    await page.getByRole('button', { name: 'A fibre backbone' }).click();
    await textAt(page, '.facts').toContain('proven the least');
    for (const [value, words] of [
      ['edge', '2-edge-connected'],
      ['vertex', '2-vertex-connected'],
      ['arc', '2-arc-connected'],
      ['directed', '2-vertex-connected as a digraph'],
    ]) {
      await page.getByLabel('Requirement').selectOption(value);
      await textAt(page, 'main .summary').toContain(words);
    }
    await page.getByLabel('Requirement').selectOption('demands');
    await textAt(page, '#alert').toContain('Choose a table of demands');
    await page.getByLabel('Example').selectOption('The backbone with demands');
    await textAt(page, 'main .summary').toContain('as the demands ask');
    await page.getByLabel('Example').selectOption('The backbone with priced routes');
    await textAt(page, '.facts').toContain('Cost:');
    await page.getByLabel('Allow parallel links').uncheck();
    await textAt(page, 'main h1').toContain('No plan makes');
    await page.getByLabel('Task').selectOption('check');
    await textAt(page, 'main h1').toContain('is not (2,2)-connected');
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
      await page.getByRole('slider').press('ArrowRight');
      told.push(await page.textContent('.panel:not([hidden]) .effects'));
    }
    expect(told.join('')).toMatch(/This biset blocks.*wall \{b\}.*X is horrifying/);
    const total = /\d+/.exec((await page.textContent('main h1'))!);
    await textAt(page, '.panel:not([hidden])').toContain(`have added ${total} links`);
    expect(await marks(page, 'extension')).toHaveLength(0);
  });

  test("it takes a shapefile's parts together, and gives a build list", async () => {
    const { folder, path, netbrace } = workspace();
    const page = await visit(await viewing(folder));
    const files = Object.entries({ 'net.prj': UTM_33N, 'net.dbf': SHAPES.dbf, 'net.shp': SHAPES.shp });
    await page
      .getByLabel('Network file')
      .setInputFiles(files.map(([name, content]) => ({ name, mimeType: '', buffer: Buffer.from(content) })));
    await textAt(page, 'main').toMatch(/net\.shp: 3 sites, 2 links[^]* km/);
    await page.getByLabel('Format of the network to download').selectOption('xlsx');
    await download(page, 'Network', path('plan.xlsx'));
    expect(netbrace('check plan.xlsx -k 2').status).toBe(0);
    await page.getByRole('button', { name: 'More settings' }).click();
    await page.getByLabel('Snap (m)').fill('0.1');
    await page.getByRole('button', { name: 'Run' }).click();
    await textAt(page, 'main').toMatch(/4 sites, 2 links[^]*1 near miss/);
  });

  test('it takes dropped files, tables and many graphs, and rejects a file as the command does', async () => {
    const broken = 'graph [\n node [ id 1 ]\n edge [ source 1 target ';
    const { folder, netbrace } = workspace({ 'broken.gml': broken });
    const page = await visit(await viewing(folder), { viewport: { width: 360, height: 700 } });
    await page.evaluate((name) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([`from,to,lanes\n${name},b,3\nb,c,3\n`], 'dropped.csv'));
      dispatchEvent(new DragEvent('drop', { dataTransfer }));
    }, HOSTILE);
    await textAt(page, '.labels text').toContain(HOSTILE);
    expect(await page.locator('img').count()).toBe(0);

    await page.getByRole('button', { name: 'More settings' }).click();
    await choose(page, 'Nodes table', 'nodes.csv', 'id,label\nb,Bergen\n');
    await textAt(page, '.labels text').toContain('Bergen');
    await page.getByLabel('Capacity attribute').fill('lanes');
    await page.keyboard.press('Enter');
    await textAt(page, '.facts').toContain('units of capacity');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

    await choose(page, 'Network file', 'two.g6.gz', gzipSync('Bw\nD~{\n'));
    await textAt(page, '.title').toContain('3 sites');
    await page.getByRole('spinbutton', { name: 'Graph' }).press('ArrowUp');
    await textAt(page, '.title').toContain('5 sites');

    await choose(page, 'Network file', 'broken.gml', broken);
    await textAt(page, '#alert').toBe(netbrace('augment broken.gml').stderr.replace('error: ', '').trim());
  });

  test('cancelling a search keeps its best plan', async () => {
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
    const page = await visit(await viewing(folder, 'big.json --time-limit 600'));
    await textAt(page, '#phase').toMatch(/^Best [\d,.]+, bound/);
    await page.getByRole('button', { name: 'Cancel' }).click();
    await textAt(page, '.facts').toContain('interrupted');
    await download(page, 'Plan', path('plan.json'));
    expect(netbrace('verify big.json plan.json').status).toBe(0);
  });

  test('cancelling before there is a plan leaves the workbench ready', async () => {
    const page = await visit(await hosted());
    await page.evaluate(() => {
      document.querySelector('#first-steps button')!.click();
      document.querySelector('#cancel')!.click();
    });
    await textAt(page, '#alert').toContain('Cancelled');
    await page.getByRole('button', { name: 'Run' }).click();
    await textAt(page, 'main h1').toContain(': proven the fewest links');
  });
});
