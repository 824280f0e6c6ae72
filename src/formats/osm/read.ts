import type { Network } from '../../model/network.js';
import { isPbf } from '../open.js';
import type { Source } from '../source.js';
import type { Scan } from './elements.js';
import { networkOfOsm } from './network.js';

export async function read(source: Source): Promise<Network[]> {
  return [networkOfOsm(await scanFor(source), source)];
}

export async function scanFor(source: Source): Promise<Scan> {
  if (isPbf(source.bytes)) return (await import('./pbf.js')).scanPbf.bind(null, source);
  if (source.bytes.find((byte) => byte > 32) === 0x3c)
    return (await import('./xml.js')).scanXml.bind(null, source);
  const [{ parseDocuments }, { scanOverpass }] = await Promise.all([
    import('../json.js'),
    import('./overpass.js'),
  ]);
  return scanOverpass.bind(null, parseDocuments(source), source.file);
}
