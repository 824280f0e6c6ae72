/** The ties to close and each site's downtime, for the workbook of an audit. */
import type { Sheet } from '../formats/output/workbook.js';
import { HOURS_A_YEAR, type Downtime, type ExposureInstance, type Transfers } from '../model/exposure.js';
import type { AuditAnswer } from '../report/answer.js';
import { describeEvents } from '../report/events.js';
import { displayNames } from '../report/names.js';
import { describeTies } from '../report/supply-words.js';
import { tidy } from '../text/words.js';

export function listSupplySheets({ instance, audit: { transfers, downtime } }: AuditAnswer): Sheet[] {
  return [
    transfers && tabulateTransfers(instance, transfers),
    downtime && tabulateDowntime(instance, downtime),
  ].filter((sheet) => sheet !== undefined);
}

function tabulateTransfers(instance: ExposureInstance, { count, affordable, at }: Transfers): Sheet {
  const name = displayNames(instance.network);
  return {
    name: 'Ties',
    rows: count,
    columns: [
      { name: 'failure', at: (row) => describeEvents(instance, [at(row).event], name) },
      { name: 'restored', at: (row) => tidy(at(row).weight) },
      { name: 'rate', at: (row) => tidy(at(row).rate) },
      { name: 'exposure', at: (row) => tidy(at(row).exposure) },
      {
        name: 'ties_to_close',
        wraps: true,
        at: (row) => (row < affordable ? describeTies(instance, at(row).ties()) : undefined),
      },
    ],
  };
}

function tabulateDowntime({ network }: ExposureInstance, { sites, outages, hours }: Downtime): Sheet {
  const name = displayNames(network);
  return {
    name: 'Downtime',
    rows: sites.length,
    columns: [
      { name: 'site', at: (row) => network.ids.at(sites[row]) },
      { name: 'name', at: (row) => name(sites[row]) },
      { name: 'outages_a_year', at: (row) => tidy(outages[sites[row]]) },
      { name: 'hours_a_year', at: (row) => tidy(hours[sites[row]]) },
      { name: 'availability', at: (row) => Math.max(0, 1 - hours[sites[row]] / HOURS_A_YEAR) },
    ],
  };
}
