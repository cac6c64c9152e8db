import Negotiator from "negotiator";
import type { NextRequest } from "next/server";
import { LANGUAGE_COOKIE, LANGUAGE_PARAM, languageOf, LANGUAGES, type Language } from "@/lib/i18n/languages";
import { localeOf, type Locale } from "@/lib/i18n/locale";
import { LANGUAGE_HEADER } from "@/lib/paths";

/** The visitor's choice in the address, then an earlier one, then the browser's. */
export function chooseLanguage({ nextUrl, cookies, headers }: NextRequest): Language {
  const browser = new Negotiator({ headers: { "accept-language": headers.get("accept-language") ?? "en" } });
  const wishes = [
    nextUrl.searchParams.get(LANGUAGE_PARAM),
    cookies.get(LANGUAGE_COOKIE)?.value,
    browser.language([...LANGUAGES]),
  ];
  return wishes.map(languageOf).find(Boolean) ?? "en";
}

/** For pages and layouts, which learn it from the proxy. */
export function localeIn(headers: Headers): Locale {
  return localeOf(languageOf(headers.get(LANGUAGE_HEADER)) ?? "en");
}
