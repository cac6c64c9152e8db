export const LANGUAGES = ["en", "da", "de"] as const;
export type Language = (typeof LANGUAGES)[number];

/** Each in its own words. */
export const LANGUAGE_NAMES: Record<Language, string> = { en: "English", da: "Dansk", de: "Deutsch" };

export const LANGUAGE_OPTIONS: { value: Language; label: string }[] = LANGUAGES.map((value) => ({
  value,
  label: LANGUAGE_NAMES[value],
}));

export const LOCALE_TAGS: Record<Language, string> = { en: "en-GB", da: "da-DK", de: "de-DE" };

/** A choice travels in the address, which works in a frame, and is remembered by a cookie, where that is allowed. */
export const LANGUAGE_PARAM = "lang";
export const LANGUAGE_COOKIE = "tidsrum.language";

export function languageOf(text: string | null | undefined): Language | null {
  return LANGUAGES.find((language) => language === text) ?? null;
}
