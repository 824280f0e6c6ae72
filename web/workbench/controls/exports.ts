/** What leaves the workbench: the downloads, and the command line. */
import { baseName } from '../../../src/text/words.js';
import { button, byId, element, fill, paragraph } from '../../viewer/dom.js';
import type { Download, Result } from '../protocol.js';
import { isUsed, mainFileOf } from '../work/command.js';
import type { Work } from '../work/work.js';

const DOWNLOADS: Record<string, Partial<Record<Download, string>>> = {
  'For people': { html: 'Page to pass on or print', svg: 'Picture', xlsx: 'Excel workbook' },
  'For a GIS': { gpkg: 'GeoPackage', geojson: 'GeoJSON', kml: 'KML' },
  'For other programs': {
    csv: 'CSV',
    tsv: 'TSV',
    graphml: 'GraphML',
    gml: 'GML',
    gexf: 'GEXF',
    dot: 'DOT',
    json: 'Node-link JSON',
    report: 'Result as JSON',
  },
};

const RESULTS = { audit: 'weak-spots', augment: 'plan', improve: 'plan', check: 'check' };

/** @param result undefined while there is none for this work */
export function showExports(
  work: Work,
  result: Result | undefined,
  download: (what: Download, name: string) => void,
): void {
  for (const id of ['open-downloads', 'open-command']) byId(id, HTMLButtonElement).disabled = !result;
  const [menu, command] = ['downloads', 'command'].map((id) => byId(id, HTMLElement));
  if (!result) return [menu, command].forEach((popover) => popover.togglePopover(false));

  const stem = stemOf(work);
  const offer = ([what, label]: [string, string]): HTMLElement => {
    const extension = what === 'report' ? 'json' : what;
    const name = `${stem}-${what === 'json' ? 'augmented' : RESULTS[work.job]}.${extension}`;
    const choose = (): void => {
      menu.hidePopover();
      download(what as Download, name);
    };
    return button(element('span', {}, label, ' ', element('small', {}, `.${extension}`)), choose);
  };
  fill(
    menu,
    Object.entries(DOWNLOADS).flatMap(([heading, formats]) => {
      const offered = Object.entries(formats).filter(([what]) => result.downloads.includes(what as Download));
      return offered.length > 0 ? [paragraph(heading, 'heading'), ...offered.map(offer)] : [];
    }),
  );

  const line = element('code', {}, result.line);
  const copied = element('span', { role: 'status', class: 'quiet' });
  const copy = async (): Promise<void> => {
    getSelection()?.selectAllChildren(line);
    // A page that is not served securely has no clipboard.
    const isCopied = await navigator.clipboard?.writeText(result.line).then(
      () => true,
      () => false,
    );
    copied.textContent = isCopied ? 'Copied.' : 'Selected: copy it with the keyboard.';
  };
  const files = work.files.filter((file) => isUsed(work, file));
  fill(command, [
    element('pre', {}, line),
    element(
      'div',
      { class: 'row' },
      button('Copy', () => void copy(), { class: 'primary' }),
      copied,
    ),
    paragraph(
      result.isCutShort
        ? 'The search was cut short here, so the command may end with another plan.'
        : 'It gives the same result.',
    ),
    element(
      'p',
      { class: 'row quiet' },
      'Run it where these files are:',
      ...files.map(({ name, content }) =>
        button(name, () => save(content, baseName(name)), { class: 'link', title: 'Save a copy' }),
      ),
    ),
  ]);
}

/** What the names of the work's downloads start with. */
export function stemOf(work: Work): string {
  return baseName(mainFileOf(work)?.name ?? '-')
    .replace(/^-$/, 'network')
    .replace(/(\.\w+)?(\.gz)?$/, '');
}

export function save(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
