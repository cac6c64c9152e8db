"use client";

import { ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { useDashboard } from "@/components/dashboard/context";
import { ForAdmins, useSaveSettings } from "@/components/dashboard/settings/for-admins";
import { IconButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Labelled } from "@/components/ui/field";
import { TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { TextInput } from "@/components/ui/inputs";
import { useRecordForm } from "@/components/ui/record-form";
import { MEETING_WORDS, type Pool } from "@/lib/routing";
import { updateOrganizationInput } from "@/lib/schemas/organizations";

const POOL_WORDS: Record<Pool, string> = {
  EXPLICIT: "Someone who is asked for by name",
  LOCAL: "The customer’s own branch",
  SERVICE_GROUP: "A service group",
};

interface OrderProps<Item> {
  items: Item[];
  nameOf: (item: Item) => string;
  onChange: (items: Item[]) => void;
  children: (item: Item, index: number) => ReactNode;
}

function Ordered<Item>({ items, nameOf, onChange, children }: OrderProps<Item>): ReactNode {
  return (
    <ol className="space-y-1.5">
      {items.map((item, index) => (
        <li key={nameOf(item)} className="flex items-center gap-2">
          <span className="w-4 text-muted tabular-nums">{index + 1}</span>
          <div className="min-w-0 flex-1">{children(item, index)}</div>
          <IconButton
            icon={ArrowUp}
            label={`Move up: ${nameOf(item)}`}
            className={index === 0 ? "invisible" : undefined}
            onClick={() => onChange(items.toSpliced(index, 1).toSpliced(index - 1, 0, item))}
          />
        </li>
      ))}
    </ol>
  );
}

export function MeetingSettings(): ReactNode {
  const { meetingTypes, staffWord, videoUrlTemplate, poolOrder } = useDashboard().organization;
  const form = useRecordForm(updateOrganizationInput, { meetingTypes, staffWord, videoUrlTemplate, poolOrder });
  const { control, setValue } = form;
  const [types = [], pools = []] = useWatch({ control, name: ["meetingTypes", "poolOrder"] });
  return (
    <ForAdmins>
      <Card className="max-w-2xl p-4 sm:p-6">
        <Form form={form} save={useSaveSettings()} verb="Save changes">
          <Labelled
            group
            label="Meeting types"
            hint="In the order that customers see them. Without a word of your own, they are named in each customer’s language."
          >
            {() => (
              <Ordered
                items={types}
                nameOf={({ type }) => MEETING_WORDS[type]}
                onChange={(next) => setValue("meetingTypes", next)}
              >
                {({ type, label }, index) => (
                  <TextInput
                    aria-label={`Your word for “${MEETING_WORDS[type]}”`}
                    placeholder={MEETING_WORDS[type]}
                    value={label}
                    onChange={(label) => setValue("meetingTypes", types.with(index, { type, label }))}
                  />
                )}
              </Ordered>
            )}
          </Labelled>
          <TextField
            control={control}
            name="staffWord"
            label="Your word for a member of staff"
            optional
            placeholder="Advisor"
          />
          <TextField
            control={control}
            name="videoUrlTemplate"
            label="Video link"
            optional
            type="url"
            placeholder="https://meet.example.com/{code}"
            hint="For online meetings. Each gets a random text in place of {code}."
          />
          <Labelled
            group
            label="Who gets the booking"
            hint="The first of these with someone free. Labels with a tier order the service groups."
          >
            {() => (
              <Ordered
                items={pools}
                nameOf={(pool) => POOL_WORDS[pool]}
                onChange={(next) => setValue("poolOrder", next)}
              >
                {(pool) => POOL_WORDS[pool]}
              </Ordered>
            )}
          </Labelled>
        </Form>
      </Card>
    </ForAdmins>
  );
}
