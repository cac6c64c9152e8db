import type { Metadata } from "next";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { OrderPage } from "@/components/orders/order-page";
import { ORDER_WORDS } from "@/lib/i18n/orders";
import { pageCaller } from "@/server/api/browser";
import { orNotFound } from "@/server/api/not-found";
import { localeIn } from "@/server/api/page-language";

export async function generateMetadata(): Promise<Metadata> {
  return { title: { absolute: ORDER_WORDS[localeIn(await headers()).language].yourOrder }, robots: { index: false } };
}

export default async function Order({ params }: { params: Promise<{ token: string }> }): Promise<ReactNode> {
  return <OrderPage initial={await orNotFound(pageCaller(await headers()).publicOrders.page(await params))} />;
}
