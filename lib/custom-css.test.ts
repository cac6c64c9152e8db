import { expect, test } from "vitest";
import { cssProblem } from "./custom-css";

test.each([
  "a { background: url(https://example.com/x) }",
  "a { background: URL( 'x' ) }",
  "a { background: \\75rl(x) }",
  "a { background: url(x y) }",
  "a { background: -webkit-image-set('x' 1x) }",
  "a { --x: src('x') }",
  "a { width: expression(alert(1)) }",
  "@import 'x';",
  "@\\69mport 'x';",
  "@font-face { font-family: x }",
  "a::after { content: '</style><script>alert(1)</script>' }",
])("%s is refused", (css) => {
  expect(cssProblem(css)).toBeDefined();
});

test("the refusal names the line", () => {
  expect(cssProblem("a {\n  color: red;\n  background: url(x);\n}")).toMatch(/^Line 3: url\(\)/);
});

test("ordinary CSS passes, also where it only mentions an address", () => {
  const css =
    "/* no url(x) */ @media (width < 40em) { .portal-card > h1::after { content: 'url(x)'; color: rgb(0 0 0 / 50%) } }";
  expect(cssProblem(css)).toBeUndefined();
});
