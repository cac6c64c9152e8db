"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import type * as z from "zod";
import { useApi } from "@/components/api";
import { FieldRow } from "@/components/ui/field";
import {
  DateField,
  NumberField,
  SelectField,
  TextField,
  TimeField,
  TimeZoneField,
  WeekdaysField,
} from "@/components/ui/fields";
import { Form, tidied, valuesFor } from "@/components/ui/form";
import { useRecordForm } from "@/components/ui/record-form";
import { describeRecurringBlock } from "@/lib/rule-words";
import {
  createRecurringBlockInput,
  takesWeekdays,
  type CreateRecurringBlockInput,
  type RecurringBlock,
} from "@/lib/schemas/blocks";
import { toDate, toDay } from "@/lib/time/days";
import { formatDate } from "@/lib/time/format";
import { FREQUENCIES, nextOccurrences, type Frequency } from "@/lib/time/recurrence";
import type { RuleOwner } from "./owner";
import { RuleSection, type RuleFormProps } from "./rule-section";

const WORDS: Record<Frequency, { label: string; unit: string }> = {
  DAILY: { label: "Daily", unit: "day" },
  WEEKLY: { label: "Weekly", unit: "week" },
  BIWEEKLY: { label: "Every second week", unit: "fortnight" },
  MONTHLY: { label: "Monthly", unit: "month" },
  YEARLY: { label: "Yearly", unit: "year" },
};

const schema = tidied(createRecurringBlockInput, (rule) => ({
  ...rule,
  weekdays: takesWeekdays(rule) ? rule.weekdays : [],
  monthDay: rule.frequency === "MONTHLY" ? rule.monthDay : null,
}));

const PREVIEWED_DATES = 5;

function Preview({ typed, today }: { typed: Partial<z.input<typeof schema>>; today: string }): ReactNode {
  const { data } = schema.safeParse({ ...typed, name: "Preview" });
  if (!data) return <p className="text-muted">The next dates appear here once the rule is complete.</p>;
  const { interval = 1, weekdays, monthDay = null, endDate = null } = data;
  const rule = { ...data, interval, weekdays: weekdays ?? [], monthDay, endDate };
  const life = { firstDay: toDay(rule.startDate), lastDay: endDate ? toDay(endDate) : null };
  const dates = nextOccurrences({ ...rule, ...life }, toDay(today), PREVIEWED_DATES).map(toDate);
  return (
    <>
      <p className="font-medium">{describeRecurringBlock(rule, today)}</p>
      {dates.length === 0 && <p className="text-muted">It falls on no coming date.</p>}
      <ul aria-label="Next dates" className="flex flex-wrap gap-1.5">
        {dates.map((date) => (
          <li key={date} className="rounded-full border bg-card px-2 py-0.5 text-xs tabular-nums">
            {formatDate(date, { width: "short" })}
          </li>
        ))}
      </ul>
    </>
  );
}

function RecurringBlockForm({ owner, rule, onClose }: RuleFormProps<RecurringBlock> & { owner: RuleOwner }): ReactNode {
  const { fields, today, timeZone } = owner;
  const { recurringBlocks } = useApi();
  const times = { startDate: today, startTime: "12:00", endTime: "13:00", timeZone };
  const form = useRecordForm(
    schema,
    rule
      ? valuesFor(createRecurringBlockInput, rule)
      : { ...fields, ...times, name: "", frequency: "WEEKLY", interval: 1 },
  );
  const { control } = form;
  const typed = useWatch({ control });
  const { frequency = "WEEKLY" } = typed;

  async function save(input: CreateRecurringBlockInput, edited: Partial<CreateRecurringBlockInput>) {
    await (rule ? recurringBlocks.update.mutate({ ...edited, id: rule.id }) : recurringBlocks.create.mutate(input));
    onClose();
  }

  return (
    <Form form={form} save={save} verb="Save" onCancel={onClose}>
      <TextField control={control} name="name" label="Name" placeholder="Lunch, team meeting…" autoComplete="off" />
      <FieldRow tight>
        <SelectField
          control={control}
          name="frequency"
          label="Repeats"
          options={FREQUENCIES.map((value) => ({ value, ...WORDS[value] }))}
        />
        <NumberField
          control={control}
          name="interval"
          label="Every"
          className="w-16!"
          unit={WORDS[frequency].unit + (typed.interval === 1 ? "" : "s")}
        />
      </FieldRow>
      {takesWeekdays({ frequency }) && <WeekdaysField control={control} name="weekdays" label="On" />}
      {frequency === "MONTHLY" && (
        <NumberField
          control={control}
          name="monthDay"
          label="Day of the month"
          optional
          hint="The start date’s if empty. A shorter month uses its last day."
        />
      )}
      <FieldRow tight>
        <TimeField control={control} name="startTime" label="From" />
        <TimeField control={control} name="endTime" label="Until" />
        <DateField control={control} name="startDate" label="Start date" />
        <DateField control={control} name="endDate" label="End date" optional />
      </FieldRow>
      <TimeZoneField control={control} name="timeZone" label="Time zone" />
      <div aria-live="polite" className="space-y-2 rounded-box bg-wash p-3">
        <Preview typed={typed} today={today} />
      </div>
    </Form>
  );
}

export function RecurringBlocks({ owner }: { owner: RuleOwner }): ReactNode {
  const { recurringBlocks } = useApi();
  return (
    <RuleSection<RecurringBlock>
      title="Recurring blocks"
      lead="Time taken out again and again: lunch, a team meeting."
      noun="recurring block"
      consequence="All of its times can be booked again."
      procedures={recurringBlocks}
      filter={owner.filter}
      describe={(rule) => ({ title: rule.name, detail: describeRecurringBlock(rule, owner.today) })}
      form={(props) => <RecurringBlockForm owner={owner} {...props} />}
    />
  );
}
