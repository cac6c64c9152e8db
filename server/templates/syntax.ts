// Templates are Handlebars, cut down to variables, #if, #unless and #each. All else is refused before it is compiled.

import { closest, distance } from "fastest-levenshtein";
import Handlebars from "handlebars";
import { LIMITS } from "@/lib/limits";
import { remembered } from "@/lib/remembered";
import type { Variable } from "@/lib/template-variables";
import { invalid } from "@/server/platform/errors";

type Node = hbs.AST.Node;
type Path = hbs.AST.PathExpression;

const isPath = (node: Node | undefined): node is Path => node?.type === "PathExpression";
const isMustache = (node: Node): node is hbs.AST.MustacheStatement => node.type === "MustacheStatement";
const isBlock = (node: Node): node is hbs.AST.BlockStatement => node.type === "BlockStatement";

const IN_LOOP = ["name", "@index", "@first", "@last"];
const BY_INDEX = /^resources\.\d+\.name$/;

class Mistake extends Error {
  constructor({ loc: { start } }: Node, problem: string) {
    super(`Line ${start.line}, column ${start.column + 1}: ${problem}`);
  }
}

interface Context {
  known: readonly string[];
  hasResources: boolean;
  inLoop: boolean;
  depth: number;
}

const nameOf = (path: Path) => (path.depth > 0 ? path.original : (path.data ? "@" : "") + path.parts.join("."));

function checkVariable(node: Node, { known, hasResources, inLoop }: Context): void {
  if (!isPath(node)) throw new Mistake(node, "expected the name of a variable.");
  const name = nameOf(node);
  if (known.includes(name) || (inLoop && IN_LOOP.includes(name)) || (hasResources && BY_INDEX.test(name))) return;
  const nearest = closest(name, known);
  const hint = distance(name, nearest) <= 3 ? ` Did you mean {{${nearest}}}?` : "";
  throw new Mistake(node, `there is no variable {{${node.original}}} here.${hint}`);
}

function checkBlock(block: hbs.AST.BlockStatement, context: Context): void {
  const [kind, [subject, ...more]] = [block.path.original, block.params];
  if (!["if", "unless", "each"].includes(kind))
    throw new Mistake(block, `{{#${kind}}} is unknown. Use #if, #unless or #each.`);
  if (!subject || more.length > 0 || block.hash || block.program?.blockParams)
    throw new Mistake(block, `{{#${kind}}} takes one variable.`);
  if (context.depth >= LIMITS.template.depth)
    throw new Mistake(block, `blocks can be at most ${LIMITS.template.depth} deep.`);
  const isLoop = kind === "each";
  if (!isLoop) checkVariable(subject, context);
  else if (!isPath(subject) || nameOf(subject) !== "resources" || !context.hasResources || context.inLoop) {
    throw new Mistake(block, "only a booking's resources can be listed, and not inside another list.");
  }
  const inner = { ...context, depth: context.depth + 1 };
  checkAll(block.program, { ...inner, inLoop: context.inLoop || isLoop });
  checkAll(block.inverse, inner);
}

function checkAll(program: hbs.AST.Program | undefined, context: Context): void {
  for (const node of program?.body ?? []) {
    if (isBlock(node)) checkBlock(node, context);
    else if (isMustache(node)) {
      if (!node.escaped || node.params.length > 0 || node.hash)
        throw new Mistake(node, "write a variable as {{name}}, with nothing more.");
      checkVariable(node.path, context);
    } else if (node.type !== "ContentStatement" && node.type !== "CommentStatement") {
      throw new Mistake(node, "only variables and blocks can stand between {{ and }}.");
    }
  }
}

/** Handlebars reports a block that is left open at the very end, in the terms of its grammar. */
function parseProblem(source: string, error: Error): string {
  const lineAt = (index: number) => source.slice(0, index).split("\n").length;
  const open: RegExpExecArray[] = [];
  for (const tag of source.matchAll(/\{\{~?([#/])\s*(\w+)/g)) {
    if (tag[1] === "#") open.push(tag);
    else if (open.at(-1)?.[2] === tag[2]) open.pop();
    else if (open.length === 0) return `Line ${lineAt(tag.index)}: {{/${tag[2]}}} closes nothing.`;
    else break;
  }
  const last = open.at(-1);
  if (last) return `Line ${lineAt(last.index)}: {{#${last[2]}}} is never closed with {{/${last[2]}}}.`;
  return `Line ${/line (\d+)/.exec(error.message)?.[1] ?? 1}: a {{ is not closed with }}, or what it holds cannot be read.`;
}

/** Refuses it with the place of its first mistake. */
export function checkTemplate(field: string, source: string, variables: readonly Variable[]): void {
  const known = variables.map(({ name }) => name);
  try {
    checkAll(Handlebars.parse(source), {
      known,
      hasResources: known.includes("resourceNames"),
      inLoop: false,
      depth: 0,
    });
  } catch (error) {
    throw invalid(field, error instanceof Mistake ? error.message : parseProblem(source, error as Error));
  }
}

const MAX_COMPILED = 200;

/** `compat` lets a loop use the variables around it. */
const compiler = (noEscape: boolean) =>
  remembered(MAX_COMPILED, (source: string) =>
    Handlebars.compile(source, { compat: true, knownHelpersOnly: true, noEscape }),
  );

const COMPILERS = { text: compiler(true), html: compiler(false) };

/** Only for a template that has been checked. */
export function fill(source: string, values: object, as: "text" | "html"): string {
  return COMPILERS[as](source)(values);
}
