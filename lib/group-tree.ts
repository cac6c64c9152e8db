export interface Nested {
  id: string;
  parentIds: string[];
}

/** For each group, the longest chain of parents up from it, beginning with itself. There must be no circle. */
export function chainsUp<Group extends Nested>(groups: readonly Group[]): Map<string, Group[]> {
  const byId = new Map(groups.map((group) => [group.id, group]));
  const chains = new Map<string, Group[]>();
  function chainOf(id: string): Group[] {
    const group = byId.get(id);
    if (!group) return [];
    const chain = chains.get(id) ?? [
      group,
      ...(group.parentIds.map(chainOf).sort((a, b) => b.length - a.length)[0] ?? []),
    ];
    chains.set(id, chain);
    return chain;
  }
  for (const { id } of groups) chainOf(id);
  return chains;
}

/** The group and all above it, nearest first, each with the way up to it. It is safe on a circle. */
export function waysUp<Group extends Nested>(byId: ReadonlyMap<string, Group>, from: Group): Map<string, Group[]> {
  const ways = new Map([[from.id, [from]]]);
  for (const way of ways.values()) {
    for (const id of way.at(-1)?.parentIds ?? []) {
      const parent = byId.get(id);
      if (parent && !ways.has(id)) ways.set(id, [...way, parent]);
    }
  }
  return ways;
}

export interface TreeNode<Group> {
  group: Group;
  children: TreeNode<Group>[];
  /** It has several parents, and its subgroups are listed under the first. */
  isRepeat: boolean;
}

/** A group whose parents are not among these is at the top. */
export function treeOf<Group extends Nested>(groups: readonly Group[]): TreeNode<Group>[] {
  const listed = new Set<string>();
  function nodeOf(group: Group): TreeNode<Group> {
    const isRepeat = listed.has(group.id);
    listed.add(group.id);
    const children = isRepeat ? [] : groups.filter(({ parentIds }) => parentIds.includes(group.id)).map(nodeOf);
    return { group, children, isRepeat };
  }
  const ids = new Set(groups.map(({ id }) => id));
  return groups.filter(({ parentIds }) => !parentIds.some((id) => ids.has(id))).map(nodeOf);
}
