import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import * as z from "zod";
import { useApi } from "@/components/api";
import { useDashboard } from "@/components/dashboard/context";
import { Dialog } from "@/components/ui/dialog";
import { FieldRow } from "@/components/ui/field";
import { DateField, RadiosField, SelectField, TimeField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { cronOf } from "@/lib/repeating";
import type { Campaign } from "@/lib/schemas/campaigns";
import { date, startTime } from "@/lib/schemas/fields";
import { addDays, WEEKDAYS } from "@/lib/time/days";
import { zoneCity } from "@/lib/time/format";
import { instantOf, localDate } from "@/lib/time/zones";
import { sentenceCase } from "@/lib/words";
import { LiveCount } from "./audience-count";

const WHEN = [
  { value: "now", label: "Now" },
  { value: "later", label: "At a time" },
  { value: "repeating", label: "Repeating" },
];
const EVERY = [
  { value: "DAY", label: "Day" },
  { value: "WEEK", label: "Week" },
  { value: "MONTH", label: "Month" },
];
const DAYS = {
  WEEK: WEEKDAYS.map((day, index) => ({ value: String(index + 1), label: sentenceCase(day) })),
  MONTH: [
    ...Array.from({ length: 28 }, (_, index) => ({ value: String(index + 1), label: `Day ${index + 1}` })),
    { value: "L", label: "The last day" },
  ],
};

const schema = z.object({
  when: z.string(),
  who: z.string(),
  at: date,
  time: startTime,
  every: z.enum(["DAY", "WEEK", "MONTH"]),
  WEEK: z.string(),
  MONTH: z.string(),
});

export function SendDialog({ campaign, onClose }: { campaign: Campaign; onClose: () => void }): ReactNode {
  const { id, name, timeZone } = campaign;
  const { send } = useApi().campaigns;
  const tomorrow = addDays(localDate(useDashboard().now, timeZone), 1);
  const form = useSchemaForm(schema, {
    when: "now",
    who: campaign.status === "COMPLETED" ? "everyone" : "rest",
    at: tomorrow,
    time: "09:00",
    every: "WEEK",
    WEEK: "1",
    MONTH: "1",
  });
  const { control } = form;
  const [when, who, every] = useWatch({ control, name: ["when", "who", "every"] });
  const { sent } = campaign.counts;
  const resume = sent > 0 && when === "now" && who === "rest";
  async function save({ at, time, ...days }: z.output<typeof schema>) {
    await send.mutate({
      id,
      resume,
      at: when === "later" ? instantOf(at, time, timeZone) : undefined,
      cron: when === "repeating" ? cronOf({ every, time, day: every === "DAY" ? "" : days[every] }) : undefined,
    });
    onClose();
  }
  return (
    <Dialog
      title={`Send “${name}”`}
      lead={sent > 0 && !resume && "Those who got it last time get it again."}
      onClose={onClose}
    >
      <Form
        form={form}
        save={save}
        holdsWork={false}
        verb={when === "now" ? "Send now" : "Schedule"}
        onCancel={onClose}
      >
        <LiveCount {...campaign} />
        <RadiosField control={control} name="when" label="When" options={WHEN} />
        {sent > 0 && when === "now" && (
          <RadiosField
            control={control}
            name="who"
            label="To"
            options={[
              { value: "rest", label: "Those who have not had it", hint: `Leaves out the ${sent} sent already.` },
              { value: "everyone", label: "Everyone, again" },
            ]}
          />
        )}
        {when !== "now" && (
          <FieldRow tight>
            {when === "later" && <DateField control={control} name="at" label="Date" />}
            {when === "repeating" && <SelectField control={control} name="every" label="Every" options={EVERY} />}
            {when === "repeating" && every !== "DAY" && (
              <SelectField key={every} control={control} name={every} label="On" options={DAYS[every]} />
            )}
            <TimeField control={control} name="time" label="Time" hint={`In ${zoneCity(timeZone)}`} />
          </FieldRow>
        )}
      </Form>
    </Dialog>
  );
}
