"use client";

import { Autocomplete } from "@base-ui/react/autocomplete";
import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { useQueries } from "@/components/api";
import { Dialog } from "@/components/ui/dialog";
import { CONTROL } from "@/components/ui/inputs";
import { useSettled } from "@/components/ui/list-state";
import { POPUP_ITEM } from "@/components/ui/menu";
import { useAskFirst } from "@/components/ui/unsaved-work";
import { LIMITS } from "@/lib/limits";
import { formatInstant } from "@/lib/time/format";
import { fullName, sentenceCase } from "@/lib/words";
import { useDashboard } from "../context";
import { pageGroups } from "./pages";

interface Hit {
  page: string;
  label: string;
  kind: string;
}

const OF_EACH = 5;

function useHits(typed: string): { hits: Hit[]; searching: boolean } {
  const { locations, services, resources, access, progress, can } = useDashboard();
  const queries = useQueries();
  const search = useSettled(typed);
  const options = { enabled: search !== "" };
  const customers = useQuery(
    queries.customers.list.queryOptions(
      { search, limit: OF_EACH },
      { enabled: options.enabled && can("customers:read") },
    ),
  );
  const bookings = useQuery(queries.bookings.list.queryOptions({ search, limit: OF_EACH, order: "desc" }, options));

  const pages = pageGroups(access, progress)
    .flat()
    .map(({ page, label }) => ({ page, label, kind: "Page" }));
  if (!typed) return { hits: pages, searching: false };
  const known = [
    ...pages,
    ...services.map(({ id, name }) => ({ page: `services/${id}`, label: name, kind: "Service" })),
    ...resources.map(({ id, name, kind }) => ({ page: `resources/${id}`, label: name, kind: sentenceCase(kind) })),
    ...locations.map(({ id, name }) => ({ page: `locations/${id}`, label: name, kind: "Location" })),
  ];
  const hits = [
    ...known.filter(({ label }) => label.toLowerCase().includes(typed.toLowerCase())).slice(0, OF_EACH),
    ...(customers.data?.items ?? []).map((one) => ({
      page: `customers?customer=${one.id}`,
      label: fullName(one),
      kind: "Customer",
    })),
    ...(bookings.data?.items ?? []).map(({ id, contact, title, reference, startsAt, timeZone }) => ({
      page: `bookings?booking=${id}`,
      label: `${contact ? fullName(contact) : (title ?? reference)}, ${formatInstant(startsAt, timeZone, { width: "short" })}`,
      kind: "Booking",
    })),
  ];
  return { hits, searching: search !== typed || customers.isFetching || bookings.isFetching };
}

export function SearchDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { pathTo } = useDashboard();
  const [router, askFirst] = [useRouter(), useAskFirst()];
  const [typed, setTyped] = useState("");
  const { hits, searching } = useHits(typed.trim());

  function go({ page }: Hit) {
    onClose();
    askFirst(() => router.push(pathTo(page)));
  }

  return (
    <Dialog title="Search" onClose={onClose}>
      <Autocomplete.Root
        open
        inline
        mode="none"
        autoHighlight="always"
        items={hits}
        value={typed}
        onValueChange={setTyped}
      >
        <Autocomplete.Input
          aria-label="Search"
          placeholder="A name, an email address, a reference or a page"
          maxLength={LIMITS.nameLength}
          className={clsx(CONTROL, "shrink-0")}
        />
        <div className="-mx-2.5 -mt-2 h-92 overflow-y-auto">
          <Autocomplete.Empty className="text-muted not-empty:p-2.5">
            {searching ? "Searching…" : "Nothing matches."}
          </Autocomplete.Empty>
          <Autocomplete.List aria-label="Results">
            {(hit: Hit) => (
              <Autocomplete.Item key={hit.page} value={hit} onClick={() => go(hit)} className={POPUP_ITEM}>
                <span className="flex-1 truncate">{hit.label}</span>
                <span className="text-xs text-muted">{hit.kind}</span>
              </Autocomplete.Item>
            )}
          </Autocomplete.List>
        </div>
      </Autocomplete.Root>
    </Dialog>
  );
}
