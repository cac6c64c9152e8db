// The keys that these ask for are made by a trigger: see `set_customer_search_keys` in the migrations.

const TYPO_FROM_LETTERS = 4;

const quoted = (key: string) => `'${key.replace(/['\\]/g, "$&$&")}'`;
const beginning = (key: string) => `${quoted(key)}:*`;

function withoutOneLetter(word: string): string[] {
  const letters = [...word];
  if (letters.length < TYPO_FROM_LETTERS || /^\d/.test(word)) return [];
  return letters.map((_, place) => letters.toSpliced(place, 1).join(""));
}

/** A digit or two begin some part of every phone number, so they match only as a whole word. */
const isShortNumber = (word: string) => /^\d\d?$/.test(word);

/** A phone number is stored without the zeros that are dialled before it. */
function beginnings(word: string): string[] {
  if (isShortNumber(word)) return [quoted(word)];
  return [...new Set([word, word.replace(/^0+(?=\d{3})/, "")])].map(beginning);
}

/** A letter too few, a letter too many, and a wrong letter or two that have changed places. */
function typos(word: string): string[] {
  const shorter = withoutOneLetter(word);
  return [`~${word}`, ...shorter, ...shorter.map((key) => `~${key}`)].map(quoted);
}

/** From the best kind of match to the worst. Each takes in all that the one before it does. */
const GRADES: ((word: string) => string[])[] = [
  (word) => [quoted(`=${word}`)],
  (word) => [isShortNumber(word) ? quoted(`=${word}`) : beginning(`=${word}`)],
  beginnings,
  (word) => [...beginnings(word), ...typos(word)],
];

/** A `tsquery` for each grade of match, which every word must meet. */
export function queriesFor(words: string[]): string[] {
  return GRADES.map((keysOf) => words.map((word) => `(${keysOf(word).join(" | ")})`).join(" & "));
}
