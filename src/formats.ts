/** `netbrace/formats`: files in and out. It works on their content, and so in a browser too. */
export { FORMATS } from './formats/source.js';
export {
  joinNodes,
  readCandidates,
  readDemands,
  readNetwork,
  readNetworks,
  readPairs,
  readRisks,
  readValves,
  readWays,
} from './api/read.js';
export { writeAudit, writeNetwork } from './api/write.js';

export type { Content, FileOptions, Format, FurtherFile, MapOptions, ReadOptions } from './formats/source.js';
export type { MapFormat, OutputFormat } from './formats/write.js';
export type { Network } from './api/types.js';
