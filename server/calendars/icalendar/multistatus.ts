import { SaxesParser } from "saxes";
import { CalendarFailure, unreadableAnswer } from "../providers/provider";

interface Entry {
  href?: string;
  status?: string;
  "calendar-data"?: string;
}

function entriesIn(xml: string): Entry[] {
  const parser = new SaxesParser<{ xmlns: false }>({ xmlns: false });
  const [entries, path] = [[] as Entry[], [] as string[]];
  function addText(text: string) {
    const [entry, name] = [entries.at(-1), path.at(-1)];
    // A status further down is about one property only.
    const isWanted = name === "calendar-data" || (path.length === 3 && (name === "href" || name === "status"));
    if (entry && isWanted) entry[name] = (entry[name] ?? "") + text;
  }
  parser.on("opentag", ({ name }) => {
    path.push(name.slice(name.indexOf(":") + 1));
    if (path[0] !== "multistatus") throw new CalendarFailure("The address is not that of a CalDAV server.");
    if (path.length === 2 && path[1] === "response") entries.push({});
  });
  parser.on("closetag", () => path.pop());
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("error", unreadableAnswer);
  parser.write(xml.trim()).close();
  return entries;
}

/** The iCalendar files in a CalDAV server's answer to a query. */
export function filesInMultistatus(xml: string): string[] {
  return entriesIn(xml).flatMap(({ href = "", status = "", "calendar-data": file }) => {
    const [refusal] = /\b[3-5]\d\d\b/.exec(status) ?? [];
    if (refusal) throw new CalendarFailure(`The calendar's server answered ${refusal}.`);
    return href.trim().endsWith("/") ? [] : (file ?? unreadableAnswer());
  });
}
