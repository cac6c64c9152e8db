"use client";

import { createContext, use, useMemo, type ReactNode } from "react";
import { messageOf } from "@/lib/failure";
import type { Words } from "@/lib/i18n/en";
import type { Language } from "@/lib/i18n/languages";
import { localeOf, type Locale } from "@/lib/i18n/locale";

const Context = createContext<Locale>(localeOf("en"));

/** For what customers see. Without it, as in the dashboard, all is in English. */
export function LanguageProvider({ language, children }: { language: Language; children: ReactNode }): ReactNode {
  return <Context value={useMemo(() => localeOf(language), [language])}>{children}</Context>;
}

export function useLocale(): Locale {
  return use(Context);
}

export function useWords(): Words {
  return useLocale().words;
}

/** Gives the one sentence that says why a request failed. */
export function useFailureWords(): (error: unknown) => string {
  const { explain } = useLocale();
  return (error) => explain(messageOf(error));
}
