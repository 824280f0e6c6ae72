import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { HOSTILE } from '../picture/subjects.js';
import { workspace } from '../support/command.js';
import { describeInBrowser, marks, openTab, textAt, visit } from './browser.js';

const IBERIA = 'augment examples/iberia.graphml';

function written(line: string, name: string, files = {}) {
  const { netbrace, path } = workspace(files);
  expect(netbrace(`${line} -o ${name}`).stderr).not.toContain('error');
  return pathToFileURL(path(name)).href;
}

/** A triangle with a tail, at positions that put its sites in this order among the marks. */
const KITE = {
  'kite.json': JSON.stringify({
    nodes: [
      ['Ash', 0, 0],
      ['Elm', 0, 400],
      ['Oak', 300, 200],
      ['Yew', 700, 300],
    ].map(([id, x, y]) => ({ id, x, y })),
    links: [
      ['Ash', 'Elm'],
      ['Elm', 'Oak'],
      ['Oak', 'Ash'],
      ['Oak', 'Yew'],
    ].map(([source, target]) => ({ source, target })),
  }),
};

describeInBrowser('the HTML file', () => {
  test('it prints as a short report, with its links in order and all that was assumed', async () => {
    const flags =
      '--edge 2 --km-cost 1000 --currency € --ban-link Vigo,Porto --risks examples/iberia-risks.csv';
    const page = await visit(written(`${IBERIA} ${flags} --minimize cost`, 'plan.html'), {
      colorScheme: 'dark',
    });
    await page.emulateMedia({ media: 'print' });
    await textAt(page, '#report h2').toBe(
      'The question\nThe answer\nThe links to build\nWhat stays exposed\nAssumptions',
    );
    await textAt(page, '#report thead').toContain('LinkLengthCostGain');
    const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
    for (const words of [
      'iberia.graphml',
      'iberia-risks.csv',
      'Vigo – Porto',
      '€1,000 for each km',
      `netbrace ${version}`,
    ])
      await textAt(page, '#report dd').toContain(words);
    expect(await page.locator('#viewer').isVisible()).toBe(false);
    expect(await page.locator('#report .figure .added').count()).toBeGreaterThan(0);
    expect(String(await page.pdf({ format: 'A4' })).match(/\/Type \/Page\b/g)).toHaveLength(2);
  });

  test('it shows a link’s failure and the certificate, offline and by keyboard', async () => {
    const page = await visit(written(IBERIA, 'plan.html'), { offline: true });
    await textAt(page, 'h1').toMatch(/^Add \d+ links.*: proven the fewest links/);
    const total = Number(/\d+/.exec((await page.textContent('h1'))!));
    expect(await marks(page, 'added')).toHaveLength(total);

    const rows = await page.getByRole('table', { name: 'New links' }).getByRole('rowheader').count();
    expect(await page.locator('.remarks', { hasText: /cut off if/ }).count()).toBe(rows);
    await textAt(page, '.tag').toMatch(/km over sea/);

    await page.getByRole('tab', { name: 'New links' }).press('Tab');
    await page.keyboard.press('ArrowDown');
    expect((await marks(page, 'failed')).length).toBeGreaterThan(0);
    expect((await marks(page, 'saved')).length).toBeGreaterThan(0);

    await page.getByRole('tab', { name: 'New links' }).press('ArrowRight');
    const lacks = await page.getByRole('table', { name: 'Parts' }).getByRole('cell').allTextContents();
    expect(Math.ceil(lacks.reduce((sum, lack) => sum + Number(lack), 0) / 2)).toBe(total);
    await textAt(page, '.labels text').toContain('+2');

    const before = await marks(page, 'plain');
    await page.getByRole('application').press('+');
    await expect.poll(() => marks(page, 'plain')).not.toEqual(before);
    await page.keyboard.press('0');
    await expect.poll(() => marks(page, 'plain')).toEqual(before);
  });

  test('clicks fail sites and links, and it tells what is cut off before and after', async () => {
    const page = await visit(written('augment kite.json --vertex 2', 'plan.html', KITE));
    const [, , oak, yew] = await marks(page, 'plain');
    await page.mouse.click(oak.x, oak.y);
    await textAt(page, '.effects').toMatch(
      /Oak.*Before the plan 1 site cut off: Yew.*After the plan Nothing cut off/,
    );
    await page.getByLabel('Show the plan').uncheck();
    expect(await marks(page, 'added')).toHaveLength(0);
    expect(await marks(page, 'cutOff')).toHaveLength(1);

    await page.getByRole('button', { name: 'Restore all' }).click();
    await page.mouse.click((oak.x + yew.x) / 2, (oak.y + yew.y) / 2);
    await textAt(page, '.effects').toMatch(/Oak – Yew.*Before the plan 1 site cut off/);
    await page.getByRole('button', { name: '(new' }).press('Enter');
    await textAt(page, '.effects').toContain('After the plan 1 site cut off: Yew');
  });

  test('a check shows its weak spot, in a narrow, dark window', async () => {
    const address = written('check kite.json --vertex 2', 'weak.html', KITE);
    const page = await visit(address, { viewport: { width: 320, height: 640 }, colorScheme: 'dark' });
    await textAt(page, '.panel:not([hidden])').toMatch(/Down Oak.*Cut off Yew/);
    expect(await marks(page, 'down')).not.toEqual([]);
    expect(await marks(page, 'cutOff')).toHaveLength(1);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    const paper = page.locator('.surface rect').first();
    expect(await paper.getAttribute('fill')).toBe('#14181d');
    await page.emulateMedia({ colorScheme: 'light' });
    await expect.poll(() => paper.getAttribute('fill')).toBe('#ffffff');
  });

  test('a name with markup is text, here and in the SVG', async () => {
    const links = [
      [HOSTILE, '<!--<script>'],
      ['<!--<script>', '$&'],
    ].map(([source, target]) => ({ source, target }));
    const files = { 'net.json': JSON.stringify({ graph: { name: `</title>${HOSTILE}` }, links }) };
    for (const name of ['plan.html', 'plan.svg']) {
      const page = await visit(written('augment net.json', name, files));
      await textAt(page, '.labels text').toContain(HOSTILE);
      await textAt(page, 'title').toContain(HOSTILE);
      expect(await page.locator('img').count()).toBe(0);
    }
  });

  test('at 5,000 sites the page stays small, and a link can be found and shown', async () => {
    const tree = Array.from({ length: 4999 }, (_, v) => `n${v + 1} n${v >> 1}\n`).join('');
    const address = written('augment tree.txt --edge 2', 'plan.html', { 'tree.txt': tree });
    expect(readFileSync(new URL(address)).length).toBeLessThan(1_500_000);
    const page = await visit(address);
    expect(await marks(page, 'plain')).toHaveLength(5000);
    expect(await page.locator('*').count()).toBeLessThan(3000);
    await page.getByRole('searchbox', { name: 'Search new links' }).fill('n4999');
    await page.getByRole('button', { name: 'n4999' }).click();
    await textAt(page, '.labels text').toContain('n4999');
    await openTab(page, 'Try a failure');
    await page.getByRole('button', { name: 'n0', exact: true }).click();
    await textAt(page, '.effects').toMatch(/Before the plan 2,047 sites cut off/);
  });
});

describeInBrowser('the pages of audit and improve', () => {
  test('choosing a weak spot, in the table or on the map, shows what it cuts off', async () => {
    const page = await visit(written('audit kite.json --depth 2', 'audit.html', KITE));
    await page.getByRole('button', { name: 'link Oak – Yew' }).click();
    await textAt(page, '.detail').toContain('Cut off: Yew.');
    await expect.poll(async () => (await marks(page, 'cutOff')).length).toBe(1);
    await page.getByRole('button', { name: 'link Oak – Yew' }).click();
    await expect.poll(async () => (await marks(page, 'plain')).length).toBe(4);
    const oak = (await marks(page, 'plain'))[2];
    await page.mouse.click(oak.x, oak.y);
    await textAt(page, 'tr.on').toContain('site Oak');
  });

  test('a spur is one row, and the ties to close and the downtime have their tabs', async () => {
    const feeder = 'examples/feeder-links.csv --nodes examples/feeder-sites.csv --sources id=Station';
    const page = await visit(
      written(`audit ${feeder} --ties status=open --cuts-per-km 0.1 --repair 5 --switching 1`, 'ties.html'),
    );
    await openTab(page, 'Ties');
    await page.getByRole('button', { name: 'link Estate – Forge' }).click();
    await textAt(page, '.detail').toContain('Close Clinic – Forge. Cut off until then: Forge.');
    await openTab(page, 'Downtime');
    await page.getByRole('button', { name: '1. Dairy' }).click();
    await textAt(page, '.detail').toContain('99.977% available');

    const radial = await visit(written(`audit ${feeder} --without status=open`, 'spur.html'));
    await radial.getByRole('button', { name: 'spur Station – Dairy' }).click();
    await textAt(radial, '.detail').toMatch(/3 links.*worst at the link Station – Bakery/);
  });

  test('a plan has its gains and its curve', async () => {
    const page = await visit(written('improve kite.json --links 1 --curve', 'plan.html', KITE));
    await textAt(page, 'thead').toContain('Gain');
    await openTab(page, 'Curve');
    expect(await page.getByRole('table', { name: 'Curve' }).textContent()).toContain('proven');
    expect(await page.locator('svg .curve').count()).toBe(1);
  });
});
