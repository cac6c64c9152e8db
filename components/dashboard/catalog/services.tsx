"use client";

import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api";
import { Button } from "@/components/ui/button";
import { Badge } from "@/components/ui/notice";
import { formatMoney } from "@/lib/money";
import type { Service } from "@/lib/schemas/services";
import { formatDuration } from "@/lib/time/format";
import { countOf } from "@/lib/words";
import { ServiceAvailability } from "../availability/availability-tab";
import { useDashboard } from "../context";
import { CatalogList } from "./catalog-list";
import { CategoriesDialog } from "./categories-dialog";
import { NewRecordPage, RecordPage } from "./record-pages";
import { ServiceForm } from "./service-form";

function bookingOf({ resourceIds, qualifiedResourceIds, bookableOnline, capacity }: Service): ReactNode {
  if (resourceIds.length + qualifiedResourceIds.length === 0) return <Badge tone="warning">No provider</Badge>;
  if (!bookableOnline) return <Badge>Staff only</Badge>;
  return capacity > 1 ? `Online, ${countOf(capacity, "seat")}` : "Online";
}

function costOf({ price, priceUnitMinutes }: Service): ReactNode {
  if (!price) return null;
  return price.amount && priceUnitMinutes
    ? `${formatMoney(price)} per ${formatDuration(priceUnitMinutes)}`
    : formatMoney(price);
}

export function ServicesPage(): ReactNode {
  const { list } = useApi().services;
  const { categories, hasAllLocations } = useDashboard();
  const [sorting, setSorting] = useState(false);
  return (
    <>
      <CatalogList<Service>
        kind="services"
        load={(input) => list.query(input)}
        actions={hasAllLocations && <Button onClick={() => setSorting(true)}>Categories</Button>}
        columns={[
          {
            title: "Category",
            minor: true,
            cell: ({ categoryId }) => categories.find(({ id }) => id === categoryId)?.name,
          },
          { title: "Duration", cell: ({ durationMinutes }) => formatDuration(durationMinutes) },
          { title: "Price", minor: true, cell: costOf },
          { title: "Booking", minor: true, cell: bookingOf },
        ]}
      />
      {sorting && <CategoriesDialog onClose={() => setSorting(false)} />}
    </>
  );
}

export function NewServicePage(): ReactNode {
  return <NewRecordPage kind="services" Form={ServiceForm} />;
}

export function ServicePage(): ReactNode {
  const { get } = useApi().services;
  return (
    <RecordPage
      kind="services"
      load={(input) => get.query(input)}
      Form={ServiceForm}
      Availability={ServiceAvailability}
    />
  );
}
