"use client";

import { Combobox } from "@base-ui/react/combobox";
import clsx from "clsx";
import { Check, ChevronsUpDown } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { CONTROL } from "@/components/ui/inputs";
import { Monogram } from "@/components/ui/logo";
import { POPUP, POPUP_ITEM } from "@/components/ui/menu";
import { Badge } from "@/components/ui/notice";
import { useAskFirst } from "@/components/ui/unsaved-work";
import { dashboardPath } from "@/lib/paths";
import { hasPrefix } from "@/lib/words";
import type { Account } from "@/server/organizations/account";
import { useDashboard } from "../context";

type Choice = Account["organizations"][number];

export function OrganizationSwitcher({ organizations }: Pick<Account, "organizations">): ReactNode {
  const { name, slug } = useDashboard().organization;
  const [router, askFirst] = [useRouter(), useAskFirst()];
  const current = (
    <>
      <Monogram name={name} />
      <span className="flex-1 truncate text-left font-semibold">{name}</span>
    </>
  );
  if (organizations.length < 2) return <p className="flex items-center gap-2.5 p-1.5">{current}</p>;
  return (
    <Combobox.Root<Choice>
      autoHighlight
      items={organizations.toSorted((a, b) => a.name.localeCompare(b.name, "en"))}
      value={organizations.find((one) => one.slug === slug)}
      itemToStringLabel={(one) => one.name}
      filter={(one, typed) => hasPrefix(one.name, typed)}
      onValueChange={(one) => one && askFirst(() => router.push(dashboardPath(one.slug)))}
    >
      <Combobox.Trigger
        aria-label={`${name}: switch organization`}
        className="flex w-full items-center gap-2.5 rounded-box p-1.5 hover:bg-wash"
      >
        {current}
        <ChevronsUpDown className="size-4 text-muted" />
      </Combobox.Trigger>
      <Combobox.Portal>
        <Combobox.Positioner sideOffset={4} align="start" className="z-50">
          <Combobox.Popup aria-label="Organizations" className={clsx(POPUP, "w-64 space-y-1")}>
            <Combobox.Input
              aria-label="Find an organization"
              placeholder="Find an organization"
              className={clsx(CONTROL, "w-full")}
            />
            <Combobox.Empty className="text-muted not-empty:p-2.5">No name begins like that.</Combobox.Empty>
            <Combobox.List>
              {(one: Choice) => (
                <Combobox.Item key={one.slug} value={one} className={POPUP_ITEM}>
                  <span className="flex-1 truncate">{one.name}</span>
                  {one.suspended && <Badge tone="warning">Suspended</Badge>}
                  <Combobox.ItemIndicator>
                    <Check className="size-4 text-accent" />
                  </Combobox.ItemIndicator>
                </Combobox.Item>
              )}
            </Combobox.List>
          </Combobox.Popup>
        </Combobox.Positioner>
      </Combobox.Portal>
    </Combobox.Root>
  );
}
