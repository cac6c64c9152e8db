import type { Metadata } from "next";
import { headers } from "next/headers";
import { notFound } from "next/navigation";
import { cache, type ReactNode } from "react";
import { BrandedCard } from "@/components/portal/brand";
import { localeIn } from "@/server/api/page-language";
import { publicDocument } from "@/server/portals/legal-documents";

interface Props {
  params: Promise<{ id: string }>;
}

const loadOnce = cache(async (id: string) => (await publicDocument(id)) ?? notFound());

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { title, organizationName } = await loadOnce((await params).id);
  return { title: { absolute: `${title} · ${organizationName}` }, robots: { index: false } };
}

export default async function Legal({ params }: Props): Promise<ReactNode> {
  const { title, organizationName, version, createdAt, text, url } = await loadOnce((await params).id);
  const { words, date } = localeIn(await headers());
  return (
    <BrandedCard branding={null} wide>
      <header className="space-y-1">
        {/* The title is written to follow "I accept". */}
        <h1 className="text-xl font-semibold tracking-tight first-letter:uppercase">{title}</h1>
        <p className="text-muted">
          {organizationName} · {words.manage.version(version)} · {date(createdAt.slice(0, 10), { weekday: false })}
        </p>
      </header>
      <p className="text-[0.9375rem]/6 whitespace-pre-wrap">
        {url ? (
          <a href={url} rel="noreferrer" className="link">
            {url}
          </a>
        ) : (
          text
        )}
      </p>
    </BrandedCard>
  );
}
