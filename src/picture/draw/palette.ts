/**
 * Blue against vermilion and amber, after Okabe and Ito, stays apart under the common colour blindnesses.
 * No meaning rests on colour alone: new links also bow, and each state of a site has its own shape.
 */
export const LIGHT = {
  paper: '#ffffff',
  sea: '#e9eff4',
  lake: '#d9e6f1',
  land: '#fbfaf7',
  coast: '#c5ced6',
  border: '#dedbd3',
  way: '#d9dcdf',
  ink: '#1d242b',
  quiet: '#59636e',
  site: '#2f3841',
  link: '#8b949e',
  added: '#0a68c4',
  failed: '#cc4a00',
  group: '#f2b632',
  groupInk: '#7a5200',
  risk: '#9a3f94',
};

export type Palette = typeof LIGHT;

export const DARK: Palette = {
  paper: '#14181d',
  sea: '#10151b',
  lake: '#121c28',
  land: '#1e242b',
  coast: '#323c47',
  border: '#323a43',
  way: '#2f373f',
  ink: '#e6eaee',
  quiet: '#9ba6b2',
  site: '#d3dae1',
  link: '#75808c',
  added: '#56b4f5',
  failed: '#ff8a4c',
  group: '#d9a21f',
  groupInk: '#f5cd6b',
  risk: '#dc92d6',
};
