import type { ExposureInstance } from '../../model/exposure.js';
import type { Instance } from '../../model/instance.js';
import type { Excerpt } from './excerpt.js';
import type { Link } from './scene.js';

/** Marks the ties and the valves. Parallel links are drawn as one, which is a tie only if all of them are. */
export function withEquipment(
  drawn: Link[],
  instance: Instance | ExposureInstance,
  excerpt: Excerpt,
): Link[] {
  const {
    network: { ties },
    links: { graph, record },
  } = instance;
  const segments = 'failureModel' in instance ? instance.failureModel.segments : undefined;
  if (!ties && !segments) return drawn;
  const links = [...drawn];
  record.forEach((own, index) => {
    const at = excerpt.linkAt(index);
    if (at === undefined) return;
    const { tie = true, valves = [] } = links[at];
    const isTie = ties?.[own] === 1;
    const shut = [graph.source[index], graph.target[index]].filter(
      (end) => segments && !isTie && segments.sites.partOf[end] !== segments.ofLink[index],
    );
    links[at] = {
      ...links[at],
      tie: tie && isTie,
      valves: [...new Set([...valves, ...excerpt.sitesOf(shut)])],
    };
  });
  return links;
}
