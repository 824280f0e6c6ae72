/** `netbrace/formats`: files in and out. It works on their content, and so in a browser too. */
export { FORMATS, readNetwork, readNetworks } from './formats/read.js';
export { joinNodes, readCandidates, readDemands, readPairs, readRisks } from './formats/tables.js';
export { writeAudit, writeNetwork } from './api/write.js';

export type { Content, FileOptions, Format, FurtherFile, MapOptions, ReadOptions } from './formats/source.js';
export type { MapFormat, OutputFormat } from './formats/write.js';
export type { Network } from './model/network.js';
