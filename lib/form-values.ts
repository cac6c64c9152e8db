type Values = Record<string, unknown>;

const isObject = (value: unknown): value is Values => typeof value === "object" && value !== null;

// Inputs give any of these for a field that was left alone, or typed in and emptied again. An empty list is a value.
const isBlank = (value: unknown) => value == null || value === "";

/** The fields whose values differ. All that is blank counts as the same. */
export function differingFields(a: object, b: object): string[] {
  return Object.keys({ ...a, ...b }).filter((name) => !isSameValue((a as Values)[name], (b as Values)[name]));
}

export function isSameValue(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b) && a.length !== b.length) return false;
  if (isObject(a) && isObject(b)) return differingFields(a, b).length === 0;
  // A form fills a missing group of fields with blanks as it shows them.
  if (a === undefined && isObject(b) && !Array.isArray(b)) return isSameValue({}, b);
  if (b === undefined && isObject(a) && !Array.isArray(a)) return isSameValue(a, {});
  return Object.is(a, b) || (isBlank(a) && isBlank(b));
}

export function pickFields<Whole extends object>(values: Whole, names: readonly string[]): Partial<Whole> {
  return Object.fromEntries(names.map((name) => [name, (values as Values)[name]])) as Partial<Whole>;
}

export interface Versions<Form> {
  /** The record as it was last seen, and as it is now. */
  seen: Form;
  latest: Form;
  /** What the form's edits are counted from, and what it holds. */
  base: Form;
  typed: Form;
}

/** Takes a newer version of a record into its form. A field that both have changed keeps what was typed. */
export function mergeNewer<Form extends object>(
  versions: Versions<Form>,
): Pick<Versions<Form>, "base" | "typed"> & { conflicts: string[] } {
  const { seen, latest, base, typed } = versions;
  const [theirs, mine] = [differingFields(seen, latest), differingFields(base, typed)];
  const untouched = theirs.filter((name) => !mine.includes(name));
  // No conflict where they typed the same, or where the new version is this form's own last save.
  const disputed = differingFields(latest, typed).filter((name) => differingFields(latest, base).includes(name));
  return {
    base: { ...base, ...pickFields(latest, theirs) },
    typed: { ...typed, ...pickFields(latest, untouched) },
    conflicts: theirs.filter((name) => mine.includes(name) && disputed.includes(name)),
  };
}
