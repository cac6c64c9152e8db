import { expect, test } from "vitest";
import { type Nested, type TreeNode, treeOf } from "./group-tree";

test("a group with two parents is listed under both, and its subgroups once", () => {
  const groups = Object.entries({ a: "", b: "", c: "ab", d: "c", e: "x" }).map(([id, parents]) => ({
    id,
    parentIds: [...parents],
  }));
  const written = (nodes: TreeNode<Nested>[]): string =>
    nodes.map(({ group, children, isRepeat }) => `${group.id}${isRepeat ? "*" : ""}(${written(children)})`).join("");
  expect(written(treeOf(groups))).toBe("a(c(d()))b(c*())e()");
});
