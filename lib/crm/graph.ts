interface Graph {
  parts: { referenceId: string }[];
  links: { part: string; referencesPart: string }[];
}

/** Rows of parts, each after those that it refers to. Parts on or behind a circle are left out. */
export function layersOf({ parts, links }: Graph): string[][] {
  const layers: string[][] = [];
  const known = parts.map(({ referenceId }) => referenceId);
  for (;;) {
    const placed = layers.flat();
    const isReady = (name: string) =>
      links.every(
        (link) => link.part !== name || placed.includes(link.referencesPart) || !known.includes(link.referencesPart),
      );
    const next = known.filter((name) => !placed.includes(name) && isReady(name));
    if (next.length === 0) return layers;
    layers.push(next);
  }
}

/** The parts of one circle, with the first again at its end. */
export function circleIn(graph: Graph): string[] | undefined {
  const placed = layersOf(graph).flat();
  const stuck = graph.parts.map(({ referenceId }) => referenceId).filter((name) => !placed.includes(name));
  const trail: string[] = [];
  for (
    let at = stuck[0];
    at;
    at = graph.links.find((link) => link.part === trail.at(-1) && stuck.includes(link.referencesPart))?.referencesPart
  ) {
    if (trail.includes(at)) return [...trail.slice(trail.indexOf(at)), at];
    trail.push(at);
  }
}
