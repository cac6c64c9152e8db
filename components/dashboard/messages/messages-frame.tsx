"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { PageTabs } from "@/components/dashboard/shell/page-tabs";
import { Notice } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";

const TABS = [
  { page: "messages", label: "Outbox" },
  { page: "messages/templates", label: "Templates" },
  { page: "messages/campaigns", label: "Campaigns" },
  { page: "messages/settings", label: "Settings" },
];

export function MessagesFrame({ children }: { children: ReactNode }): ReactNode {
  const { data } = useQuery(useQueries().channels.get.queryOptions());
  return (
    <Page title="Messages">
      <PageTabs tabs={TABS} />
      {data?.hasMailServer === false && (
        <Notice>
          Without a mail server, emails are kept here and not sent. Whoever runs Tidsrum can name one in the setting
          SMTP_URL.
        </Notice>
      )}
      {children}
    </Page>
  );
}
