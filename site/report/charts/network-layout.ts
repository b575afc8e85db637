import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { sumOf } from "../../../core/instance/amounts.ts";
import type { Tie } from "../../../core/view/ties.ts";

export interface Place {
  x: number;
  y: number;
}

/** A tie that is drawn, with the members that are, and the place of its badge. */
interface Drawn {
  tie: Tie;
  ends: Place[];
  badge: Place;
}

export interface Layout {
  height: number;
  projects: Map<string, Place>;
  ties: Drawn[];
}

interface Line {
  source: Place;
  target: Place;
}

/** Of up to this many layouts, the one with the fewest crossings is kept. */
const ATTEMPTS = 5;
const MOST_TIES = 30;
const MOST_MEMBERS = 6;
/** A name is wider than it is tall, so the forces act on a picture that is this much narrower. */
const STRETCH = 2;
const RADIUS = 36;

/** The largest ties that fit in one readable picture. Every tie keeps the `centre` among its members. */
export function layOut(all: Tie[], width: number, centre?: string): Layout {
  const mostProjects = width < 500 ? 16 : 30;
  const projects = new Map<string, Place>();
  const placeOf = (id: string): Place => {
    const place = projects.get(id) ?? { x: NaN, y: NaN };
    projects.set(id, place);
    return place;
  };
  const ties: Drawn[] = [];
  for (const tie of largestFirst(all)) {
    const members = tie.members.filter((id, at) => at < MOST_MEMBERS || id === centre);
    if (projects.size + members.filter((id) => !projects.has(id)).length > mostProjects) continue;
    if (ties.push({ tie, ends: members.map(placeOf), badge: { x: NaN, y: NaN } }) === MOST_TIES) break;
  }
  const pairs = ties.filter(({ ends }) => ends.length === 2);
  const hubs = ties.filter(({ ends }) => ends.length !== 2);
  const nodes = [...projects.values(), ...hubs.map(({ badge }) => badge)];
  const links = [
    ...pairs.map(({ ends: [source, target] }) => ({ source, target })),
    ...hubs.flatMap(({ ends, badge }) => ends.map((target) => ({ source: badge, target }))),
  ];
  const height = Math.round(
    Math.max(Math.min(300, 50 * nodes.length), (nodes.length * 2.2 * (2 * RADIUS) ** 2 * STRETCH) / width),
  );
  let best = { places: nodes, crossings: Infinity };
  for (let attempt = 0; attempt < ATTEMPTS && best.crossings > 0; attempt++) {
    const turn = Math.floor((attempt * nodes.length) / ATTEMPTS);
    settle([...nodes.slice(turn), ...nodes.slice(0, turn)], links, width, height);
    const crossings = sumOf(
      links.map((a) => links.filter((b) => cross(a, b)).length + 4 * nodes.filter((node) => hides(node, a)).length),
    );
    if (crossings < best.crossings) best = { places: nodes.map(({ x, y }) => ({ x, y })), crossings };
  }
  nodes.forEach((node, at) => Object.assign(node, best.places[at]));
  pairs.forEach(({ ends: [a, b], badge }, at) => {
    // A second tie between the same two projects bends out of the first one's way.
    const earlier = pairs.slice(0, at).filter(({ ends }) => ends.includes(a) && ends.includes(b)).length;
    const bend = (24 * earlier) / (Math.hypot(a.x - b.x, a.y - b.y) || 1);
    badge.x = Math.round((a.x + b.x) / 2 + bend * (a.y - b.y));
    badge.y = Math.round((a.y + b.y) / 2 - bend * (a.x - b.x));
  });
  return { height, projects, ties };
}

/** The sizes of interactions and of rules do not compare, so two of the first are taken for each of the second. */
function largestFirst(ties: Tie[]): Tie[] {
  return [false, true]
    .flatMap((isRule) =>
      ties
        .filter((tie) => tie.isRule === isRule)
        .sort((a, b) => b.size - a.size)
        .map((tie, at) => ({ tie, turn: isRule ? 2 * at + 1 : at })),
    )
    .sort((a, b) => a.turn - b.turn)
    .map(({ tie }) => tie);
}

/** The node lies on the middle of the line, where its badge goes. */
function hides({ x, y }: Place, { source, target }: Line): boolean {
  return Math.hypot((source.x + target.x) / 2 - x, (source.y + target.y) / 2 - y) < 20;
}

function cross(a: Line, b: Line): boolean {
  const side = ({ source, target }: Line, { x, y }: Place): number =>
    (target.x - source.x) * (y - source.y) - (target.y - source.y) * (x - source.x);
  return side(a, b.source) * side(a, b.target) < 0 && side(b, a.source) * side(b, a.target) < 0;
}

/** Gives each node its place in pixels. d3-force has a fixed seed, so the same ties give the same picture. */
function settle(nodes: Place[], links: Line[], width: number, height: number): void {
  const half = { x: width / STRETCH / 2 - RADIUS - 4, y: height / 2 - 32 };
  for (const node of nodes) Object.assign(node, { x: NaN, y: NaN, vx: 0, vy: 0 });
  const simulation = forceSimulation(nodes)
    .force("link", forceLink(links).distance(1.6 * RADIUS))
    .force("charge", forceManyBody().strength(-160))
    .force("x", forceX().strength(Math.min(0.4, (0.08 * half.y) / half.x)))
    .force("y", forceY().strength(Math.min(0.4, (0.08 * half.x) / half.y)))
    .stop();
  // Nodes pass through one another, and the frame, until the picture has untangled.
  simulation.tick(120);
  for (const axis of ["x", "y"] as const) {
    const extent = Math.max(1, ...nodes.map((node) => Math.abs(node[axis])));
    for (const node of nodes) node[axis] *= Math.min(1.5, half[axis] / extent);
  }
  simulation
    .force("x", null)
    .force("y", null)
    .force(
      "charge",
      forceManyBody()
        .strength(-60)
        .distanceMax(4 * RADIUS),
    );
  simulation.force("collide", forceCollide(RADIUS).iterations(3));
  for (let tick = 0; tick < 120; tick++) {
    simulation.tick();
    for (const axis of ["x", "y"] as const)
      for (const node of nodes) node[axis] = Math.max(-half[axis], Math.min(half[axis], node[axis]));
  }
  for (const node of nodes)
    Object.assign(node, { x: Math.round(width / 2 + node.x * STRETCH), y: Math.round(height / 2 + node.y) });
}

/** The middle of a project's name: on the side that covers the fewest lines, badges and other projects. */
export function placeOfName({ ties, projects }: Layout, place: Place, nameWidth: number, width: number): Place {
  const partWay = (from: Place, to: Place, part: number): Place => ({
    x: from.x + part * (to.x - from.x),
    y: from.y + part * (to.y - from.y),
  });
  const lines = ties.flatMap(({ ends, badge }) =>
    ends.flatMap((end) => [0.2, 0.4, 0.6, 0.8].map((part) => partWay(end, badge, part))),
  );
  const marks = [...projects.values(), ...ties.map(({ badge }) => badge)];
  const cost = ({ x, y }: Place): number => {
    const covered = (others: Place[], across: number, up: number): number =>
      others.filter(
        (other) => other !== place && Math.abs(other.x - x) < nameWidth / 2 + across && Math.abs(other.y - y) < up,
      ).length;
    const isOutside = x < nameWidth / 2 || x > width - nameWidth / 2;
    return (
      covered(lines, 0, 7) +
      5 * covered(marks, 9, 16) +
      (isOutside ? 20 : 0) +
      (y === place.y ? 2 + 20 * covered([...projects.values()], 75, 34) : 0)
    );
  };
  const beside = Math.round(nameWidth / 2 + 14);
  const sides = [
    [0, 19],
    [0, -19],
    [beside, 0],
    [-beside, 0],
  ].map(([x, y]) => ({ x: place.x + x, y: place.y + y }));
  return sides.reduce((best, side) => (cost(side) < cost(best) ? side : best));
}
