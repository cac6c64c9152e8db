import { DAY, toDate } from "./days";

const MAX_REMEMBERED = 2000;

function remembered(format: (key: number) => string): (key: number) => string {
  const texts = new Map<number, string>();
  return (key) => {
    let text = texts.get(key);
    if (text === undefined) {
      if (texts.size >= MAX_REMEMBERED) texts.clear();
      texts.set(key, (text = format(key)));
    }
    return text;
  };
}

const datePart = remembered(toDate);
const timePart = remembered((millis) => new Date(millis).toISOString().slice(10));

/** Like `toISOString`, but quick for a list of slots, which share a few dates and times of day. */
export function toIso(instant: number): string {
  const day = Math.floor(instant / DAY);
  return datePart(day) + timePart(instant - day * DAY);
}
