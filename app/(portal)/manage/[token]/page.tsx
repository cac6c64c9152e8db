import type { Metadata } from "next";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { ManageBooking } from "@/components/portal/manage-booking";
import { pageCaller } from "@/server/api/browser";
import { orNotFound } from "@/server/api/not-found";
import { localeIn } from "@/server/api/page-language";
import { canSendMail } from "@/server/platform/mail";

export async function generateMetadata(): Promise<Metadata> {
  return { title: { absolute: localeIn(await headers()).words.manage.title }, robots: { index: false } };
}

export default async function Manage({ params }: { params: Promise<{ token: string }> }): Promise<ReactNode> {
  const { token } = await params;
  const booking = await orNotFound(pageCaller(await headers()).manage.get({ token }));
  return <ManageBooking token={token} initial={booking} sendsMail={canSendMail()} />;
}
