/** A plant that feeds the ring a, b, c, from which d and e hang. One site has no link. */
export const FEEDER = {
  nodes: [
    { id: 'p', type: 'plant', load: 0, x: 0, y: 0 },
    { id: 'a', load: 1, x: 300, y: 0 },
    { id: 'b', load: 1, x: 300, y: 400 },
    { id: 'c', load: 2, x: 600, y: 0 },
    { id: 'd', load: 0.1, x: 900, y: 0 },
    { id: 'e', load: 0.2, x: 900, y: 400 },
    { id: 'lone', load: 5, x: 9000, y: 9000 },
  ],
  edges: [
    { source: 'p', target: 'a', faults: 0.5 },
    { source: 'a', target: 'b' },
    { source: 'b', target: 'c' },
    { source: 'c', target: 'a' },
    { source: 'c', target: 'd', faults: 10 },
    { source: 'd', target: 'e' },
  ],
};
