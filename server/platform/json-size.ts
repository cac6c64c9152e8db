/** By the brackets outside strings, before parsing: deep values overflow the stack, and many fill the memory. */
export function sizeOfJson(json: string): { depth: number; objects: number } {
  let [open, depth, objects] = [0, 0, 0];
  for (let at = 0, inString = false; at < json.length; at++) {
    const character = json[at];
    if (character === "\\") at++;
    else if (character === '"') inString = !inString;
    else if (inString) continue;
    else if (character === "]" || character === "}") open--;
    else if (character === "[" || character === "{") [objects, depth] = [objects + 1, Math.max(depth, ++open)];
  }
  return { depth, objects };
}
