"use client";

import { useQuery } from "@tanstack/react-query";
import { Globe, Pencil, Plus, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { useApi, useQueries } from "@/components/api";
import { LabelChips, useLabelFilter } from "@/components/dashboard/labelling";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card, Section } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog } from "@/components/ui/dialog";
import { Badge } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { Pager } from "@/components/ui/pager";
import { Empty, Loaded } from "@/components/ui/states";
import { METHOD_NAMES } from "@/lib/sign-in";
import { SetupWarnings } from "../catalog/setup-warnings";
import { useDashboard } from "../context";
import { NewPortalForm } from "./portal-form";
import { addressOf, PortalLinks } from "./portal-links";
import { SignInWarning } from "./sign-in-warning";

export function PortalsPage(): ReactNode {
  const api = useApi();
  const [page, setPage] = useState(1);
  const [labelId, labelFilter] = useLabelFilter(() => setPage(1));
  const query = useQuery(useQueries().portals.list.queryOptions({ page, labelId }));
  const [adding, setAdding] = useState(false);
  const router = useRouter();
  const close = () => setAdding(false);
  const { can, pathTo } = useDashboard();
  const writes = can("portals:write");
  const add = writes && (
    <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
      New portal
    </Button>
  );
  return (
    <Page
      title="Portals"
      lead="Where customers book. Each has its own services, look, questions and sign-in."
      actions={
        <>
          {labelFilter}
          {add}
        </>
      }
    >
      <Loaded query={query} rows={2}>
        {({ items, meta }) => (
          <>
            {meta.total === 0 && (
              <Card>
                <Empty
                  icon={Globe}
                  title={labelId ? "No portal has this label" : "No portal yet"}
                  lead="A portal is a public page that you can link to from anywhere."
                />
              </Card>
            )}
            <SetupWarnings about={items.map(({ id }) => id)} />
            {items.map((portal) => (
              <Section
                key={portal.id}
                title={portal.name}
                lead={addressOf(portal)}
                actions={
                  writes && (
                    <>
                      <ButtonLink
                        href={pathTo(`portals/${portal.id}`)}
                        icon={Pencil}
                        aria-label={`Edit ${portal.name}`}
                      >
                        Edit
                      </ButtonLink>
                      <ConfirmButton
                        variant="quiet"
                        size="icon"
                        icon={Trash2}
                        aria-label={`Delete ${portal.name}`}
                        question={`Delete “${portal.name}”?`}
                        consequence="Its address stops working. Bookings that were made there stay."
                        verb="Delete portal"
                        run={() => api.portals.delete.mutate({ id: portal.id })}
                      />
                    </>
                  )
                }
              >
                <SignInWarning type={portal.authenticationType} />
                <div className="flex flex-wrap items-center gap-2">
                  <PortalLinks portal={portal} />
                  <LabelChips ids={portal.labelIds} />
                  {portal.forPartners && <Badge>For partners</Badge>}
                  {portal.needsApproval && <Badge>Needs approval</Badge>}
                  {portal.authenticationType !== "NONE" && (
                    <Badge>
                      Requires {METHOD_NAMES[portal.authenticationType]}
                      {portal.asksCpr && " and CPR"}
                    </Badge>
                  )}
                </div>
              </Section>
            ))}
            <Pager meta={meta} onPage={setPage} />
          </>
        )}
      </Loaded>
      {adding && (
        <Dialog title="New portal" onClose={close}>
          <NewPortalForm onCreated={({ id }) => router.push(pathTo(`portals/${id}`))} onCancel={close} />
        </Dialog>
      )}
    </Page>
  );
}
