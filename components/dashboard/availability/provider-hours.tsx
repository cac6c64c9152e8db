"use client";

import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { Menu } from "@/components/ui/menu";
import { useReadOnly } from "@/components/ui/read-only";
import { Aside } from "@/components/ui/table";
import { describeWindow } from "@/lib/rule-words";
import { OFFICE_HOURS, type Hours } from "@/lib/schemas/hours";
import type { Service } from "@/lib/schemas/services";
import { sentenceCase } from "@/lib/words";
import { among, useDashboard } from "../context";
import { HoursForm } from "./hours-form";

/** For someone who offers a service during only part of their week. */
export function ProviderHours({ service }: { service: Service }): ReactNode {
  const api = useApi();
  const linked = among(useDashboard().resources, [...service.resourceIds, ...service.roomIds]);
  const [editing, setEditing] = useState<{ id: string; name: string }>();
  const hoursOf = (id: string) => service.resourceHours.find(({ resourceId }) => resourceId === id)?.hours;
  const narrowed = linked.filter(({ id }) => hoursOf(id));
  const close = () => setEditing(undefined);
  const readOnly = useReadOnly();
  if ((readOnly || linked.length < 2) && narrowed.length === 0) return null;

  async function save(resourceId: string, hours: Hours) {
    const others = service.resourceHours.filter((one) => one.resourceId !== resourceId);
    await api.services.update.mutate({
      id: service.id,
      resourceHours: hours ? [...others, { resourceId, hours }] : others,
    });
    close();
  }

  return (
    <Section
      title="Hours for one provider"
      lead="For someone who offers this service in only part of their week."
      actions={
        !readOnly && (
          <Menu
            trigger={<Button size="small">Choose who</Button>}
            items={linked.map((one) => ({ label: one.name, run: () => setEditing(one) }))}
          />
        )
      }
    >
      {narrowed.map((one) => (
        <button
          key={one.id}
          type="button"
          onClick={() => setEditing(one)}
          className="block w-full rounded-box border px-3 py-2 text-left font-medium hover:bg-ground"
        >
          {one.name}
          <Aside>
            {hoursOf(one.id)
              ?.map((window) => `${sentenceCase(window.day)} ${describeWindow(window)}`)
              .join(", ") || "Never"}
          </Aside>
        </button>
      ))}
      {editing && (
        <Dialog title={`${service.name} with ${editing.name}`} onClose={close}>
          <HoursForm
            hours={hoursOf(editing.id) ?? service.hours ?? OFFICE_HOURS}
            without="Whenever they work"
            save={(hours) => save(editing.id, hours)}
            onCancel={close}
          />
        </Dialog>
      )}
    </Section>
  );
}
