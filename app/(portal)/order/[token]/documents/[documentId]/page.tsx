import type { Metadata } from "next";
import { headers } from "next/headers";
import { cache, type ReactNode } from "react";
import { DocumentPage } from "@/components/orders/document-page";
import { ORDER_WORDS } from "@/lib/i18n/orders";
import { pageCaller } from "@/server/api/browser";
import { orNotFound } from "@/server/api/not-found";
import { localeIn } from "@/server/api/page-language";

interface Props {
  params: Promise<{ token: string; documentId: string }>;
}

const load = cache(async (token: string, documentId: string) =>
  orNotFound(pageCaller(await headers()).publicOrders.document({ token, documentId })),
);

/** The title becomes the name of a saved file. */
export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { token, documentId } = await params;
  const { type, number, seller } = await load(token, documentId);
  const { documents } = ORDER_WORDS[localeIn(await headers()).language];
  return { title: { absolute: `${documents[type]} ${number} · ${seller.name}` }, robots: { index: false } };
}

export default async function Paper({ params }: Props): Promise<ReactNode> {
  const { token, documentId } = await params;
  return <DocumentPage token={token} document={await load(token, documentId)} />;
}
