/**
 * A small input with escalation and recurring amounts, if it has periods. Each of the `prices` is a rate and the number of the
 * period that they are in. The usual ones keep every amount exact in binary.
 */
export function withMoney(input, random, prices = [["50%"], [0.25], ["-25%"], ["100%", 1]]) {
  const { periods } = input;
  if (!periods) return input;
  const chance = (part) => random.next() < part;
  const oneOf = (list) => list[Math.floor(random.next() * list.length)];
  const resources = input.resources.map((resource) => {
    const [escalation, at] = chance(0.6) ? oneOf(prices) : [];
    return { ...resource, escalation, pricesOf: periods[at] };
  });
  // A part of its own cost, so that it matters whatever the size of the amounts.
  const running = (item) => {
    const { id } = oneOf(resources);
    const size = Math.abs([item.costs?.[id] ?? 0].flat()[0]) || 0.2;
    return chance(0.5) ? { ...item, recurring: { [id]: size * oneOf([0.5, 0.5, 1, -0.5]) } } : item;
  };
  const projects = input.projects.map((project) => ({ ...running(project), options: project.options?.map(running) }));
  return { ...input, resources, projects };
}
