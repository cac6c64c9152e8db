"use client";

import { useQuery } from "@tanstack/react-query";
import { Globe, Pencil, Plus, Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApi, useQueries } from "@/components/api";
import { Button, IconButton } from "@/components/ui/button";
import { Card, Section } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog } from "@/components/ui/dialog";
import { Badge } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { Pager } from "@/components/ui/pager";
import { Empty, Loaded } from "@/components/ui/states";
import type { Portal } from "@/lib/schemas/portals";
import { METHOD_NAMES } from "@/lib/sign-in";
import { useDashboard } from "../context";
import { PortalForm } from "./portal-form";
import { PortalLinks } from "./portal-links";
import { SignInWarning } from "./sign-in-warning";

export function PortalsPage(): ReactNode {
  const api = useApi();
  const [page, setPage] = useState(1);
  const query = useQuery(useQueries().portals.list.queryOptions({ page }));
  const [editing, setEditing] = useState<{ portal?: Portal }>();
  const close = () => setEditing(undefined);
  const writes = useDashboard().can("portals:write");
  const add = writes && (
    <Button variant="primary" icon={Plus} onClick={() => setEditing({})}>
      New portal
    </Button>
  );
  return (
    <Page
      title="Portals"
      lead="Where customers book. Each offers every service that can be booked online."
      actions={add}
    >
      <Loaded query={query} rows={2}>
        {({ items, meta }) => (
          <>
            {meta.total === 0 && (
              <Card>
                <Empty
                  icon={Globe}
                  title="No portal yet"
                  lead="A portal is a public page that you can link to from anywhere."
                />
              </Card>
            )}
            {items.map((portal) => (
              <Section
                key={portal.id}
                title={portal.name}
                lead={portal.url}
                actions={
                  writes && (
                    <>
                      <IconButton icon={Pencil} label={`Edit ${portal.name}`} onClick={() => setEditing({ portal })} />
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
                  <PortalLinks url={portal.url} />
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
      {editing && (
        <Dialog title={editing.portal ? "Edit portal" : "New portal"} onClose={close}>
          <PortalForm portal={editing.portal} onClose={close} />
        </Dialog>
      )}
    </Page>
  );
}
