/** A plan with joints or routes is judged on the network with those joints in it. */
import { traceRoutes } from '../checker/routes.js';
import { drawCourse } from '../ground/courses.js';
import { buildCostModel } from '../instance/cost-model.js';
import { withJoints } from '../instance/joints.js';
import { liesOnLink } from '../instance/tap-points.js';
import type { Instance } from '../model/instance.js';
import type { Drawn, Joint, Layout, Routing } from '../model/layout.js';
import type { Coordinates } from '../model/network.js';
import type { Options } from '../options/types.js';
import { option, say } from '../text/message.js';
import { quoted } from '../text/words.js';
import type { LinkClaims } from './links.js';
import { Review } from './review.js';

/** A solver's layout as a document will give it. */
export function drawLayout(
  { network, scope: { ground } }: Instance,
  { joints, added, courses }: Layout,
): Drawn {
  if (!ground || !courses) return { joints, added };
  const laid = {
    ...ground,
    junctionOf: Int32Array.from([...ground.junctionOf, ...joints.map(({ junction = 0 }) => junction)]),
  };
  const draw = (course: Int32Array, entry: number): number[] =>
    drawCourse(laid, network.coordinates as Coordinates, added.source[entry], added.target[entry], course);
  return { joints, added, routes: courses.map(draw) };
}

/** The review goes on with the same flaws. Undefined when a joint or a route is not where it may be. */
export function reviewLayout<Kind extends Instance>(
  first: Review<Kind>,
  { joints: claimed, added, routes = [] }: Drawn,
  options: Options,
): { review: Review<Kind>; links: Pick<LinkClaims, 'added' | 'routing'> } | undefined {
  const { instance, costModel, run, flaws } = first;
  const {
    network,
    links,
    scope: { ground },
  } = instance;
  const nameOf = (v: number): string =>
    quoted(v < network.ids.count ? network.ids.at(v) : (claimed[v - network.ids.count].id ?? 'a joint'));
  const misplaced = (joint: number, where: string): undefined =>
    first.reject('added', `Its joint ${nameOf(network.ids.count + joint)} does not lie ${where}.`);
  if (costModel.tapCost === undefined && claimed.some(({ tap }) => tap))
    return first.reject(
      'restrictions',
      say`It has a tap, which takes ${option('tap')} or ${option('along')}, and no ${option('ends')}.`,
    );
  let [joints, routing]: [readonly Joint[], Routing?] = [claimed];
  if (ground) {
    const traced = traceRoutes(
      ground,
      network.coordinates as Coordinates,
      links.graph,
      claimed,
      added,
      routes,
    );
    if ('joint' in traced)
      return misplaced(
        traced.joint,
        claimed[traced.joint].tap ? 'at a junction of the ways that its link passes' : 'on a route',
      );
    if ('entry' in traced) {
      const { entry, position } = traced;
      const fault = position
        ? `leaves the ways after [${position.join(', ')}]`
        : 'does not lead along the ways from the one to the other';
      return first.reject(
        'added',
        `The route from ${nameOf(added.source[entry])} to ${nameOf(added.target[entry])} ${fault}.`,
      );
    }
    [joints, routing] = [traced.joints, { routes, courses: traced.courses }];
  } else {
    const stray = claimed.findIndex((joint) => !liesOnLink(instance, joint));
    if (stray >= 0) return misplaced(stray, 'on a link that it taps');
  }
  const whole = withJoints(instance, joints, options);
  const review = whole === instance ? first : new Review(whole, buildCostModel(whole, options), run, flaws);
  return { review, links: { added, routing } };
}
