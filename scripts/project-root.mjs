import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** Where Tidsrum's own files are, which need not be the working directory. */
export const PROJECT_ROOT = fileURLToPath(new URL("..", import.meta.url));

/** An installed package comes built, and without its sources. */
export const IS_PACKAGE = !existsSync(`${PROJECT_ROOT}app`);
