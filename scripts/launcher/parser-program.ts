import path from "node:path";
import { setParserProgram } from "@/server/platform/parsing/run-parser";
import { COMPILED } from "../bootstrap/compile-commands.mjs";

/** Tells the app where the compiled program is that parses feeds and files. */
export function locateParserProgram(): void {
  setParserProgram(path.join(COMPILED, "parser-process.js"));
}
