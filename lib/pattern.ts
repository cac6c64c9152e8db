import { RE2JS } from "re2js";
import { LIMITS } from "./limits";

// RE2 takes time in proportion to the pattern and the text, so no pattern can hang the server or a phone.

/** What is wrong with a merchant's pattern, if anything. */
export function patternProblem(pattern: string): string | undefined {
  try {
    const isTooLarge = RE2JS.compile(pattern).programSize() > LIMITS.pattern.instructions;
    return isTooLarge ? "Repeats too much. Use smaller numbers between { and }." : undefined;
  } catch (error) {
    const cause = (error as Error).message.replace("error parsing regexp: ", "");
    return `Is not a valid pattern: ${cause}. Look-around and back-references cannot be used.`;
  }
}

/** For many texts. The whole of each must match. */
export function patternMatcher(pattern: string): (text: string) => boolean {
  const compiled = patternProblem(pattern) ? undefined : RE2JS.compile(pattern);
  return (text) => compiled?.matches(text) ?? false;
}

export function matchesPattern(pattern: string, text: string): boolean {
  return patternMatcher(pattern)(text);
}
