"use client";

import clsx from "clsx";
import { usePathname, useSearchParams } from "next/navigation";
import { createContext, use, useEffect, useState, type ReactNode } from "react";
import { useHydrated } from "@/components/ui/browser";
import { useLocale, useWords } from "@/components/ui/locale";
import { LANGUAGE_COOKIE, LANGUAGE_NAMES, LANGUAGE_PARAM, LANGUAGES, type Language } from "@/lib/i18n/languages";
import { PREVIEW_PATH } from "@/lib/paths";

const Framed = createContext(false);

/** Whether another site shows this page in a frame. */
export function useFramed(): boolean {
  return use(Framed);
}

const HostUrl = createContext<string | undefined>(undefined);

/** The address of the page around the frame, where `public/embed.js` runs there. */
export function useHostUrl(): string | undefined {
  return use(HostUrl);
}

type HostMessage =
  | { tidsrum: "height"; height: number }
  | { tidsrum: "address"; path: string }
  | { tidsrum: "show"; top: number; bottom: number }
  | { tidsrum: "step" | "paying" };

/** For `public/embed.js`. Only the merchant's listed sites can frame a page, so only they can hear it. */
export function tellHost(message: HostMessage): void {
  if (window.parent !== window) window.parent.postMessage(message, "*");
}

function remember(language: Language) {
  document.cookie = `${LANGUAGE_COOKIE}=${language}; Path=/; Max-Age=31536000; SameSite=Lax`;
}

function LanguageLinks(): ReactNode {
  const { language: current, words } = useLocale();
  const search = useSearchParams();
  return (
    <nav aria-label={words.ui.language} className="flex">
      {LANGUAGES.map((language) => (
        <a
          key={language}
          href={`?${withLanguage(search, language)}`}
          lang={language}
          aria-current={language === current || undefined}
          onClick={() => remember(language)}
          className="px-2 py-2.5 hover:text-ink aria-[current]:font-semibold aria-[current]:text-ink"
        >
          {LANGUAGE_NAMES[language]}
        </a>
      ))}
    </nav>
  );
}

function withLanguage(search: URLSearchParams, language: Language): URLSearchParams {
  const changed = new URLSearchParams(search);
  changed.set(LANGUAGE_PARAM, language);
  return changed;
}

/** Around every page for customers. `askedInFrame` is the server's guess, which saves a jump in most browsers. */
export function PortalFrame({ askedInFrame, children }: { askedInFrame: boolean; children: ReactNode }): ReactNode {
  const [pathname, search] = [usePathname(), useSearchParams()];
  const [hostUrl, setHostUrl] = useState<string>();
  const isPreview = pathname.startsWith(PREVIEW_PATH);
  const framed = (useHydrated() ? window.parent !== window : askedInFrame) && !isPreview;
  const { ui } = useWords();

  useEffect(() => {
    if (!framed) return;
    const observer = new ResizeObserver(() => tellHost({ tidsrum: "height", height: document.body.offsetHeight }));
    observer.observe(document.body);
    return () => observer.disconnect();
  }, [framed]);

  useEffect(() => {
    if (!framed) return;
    const hear = ({ source, data }: MessageEvent<{ tidsrum?: string; url?: string } | null>) =>
      source === window.parent && data?.tidsrum === "host" && setHostUrl(data.url);
    addEventListener("message", hear);
    tellHost({ tidsrum: "address", path: `${pathname}?${search}` });
    return () => removeEventListener("message", hear);
  }, [framed, pathname, search]);

  return (
    <Framed value={framed}>
      <main className={clsx("mx-auto max-w-5xl", !framed && "sm:px-6 sm:pt-10 lg:pt-[10vh]")}>
        <HostUrl value={hostUrl}>{children}</HostUrl>
      </main>
      <footer
        className={clsx(
          "portal-footer flex flex-wrap items-center justify-center gap-x-5 text-xs text-muted print:hidden",
          !framed && "py-4",
        )}
      >
        <LanguageLinks />
        {ui.poweredBy}
      </footer>
    </Framed>
  );
}
