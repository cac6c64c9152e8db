"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import * as z from "zod";
import { useApi } from "@/components/api";
import { FieldRow } from "@/components/ui/field";
import { DateField, SelectField, TextField, TickField, TimeField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { useRecordForm } from "@/components/ui/record-form";
import { BLOCK_REASONS, createBlockInput, type Block } from "@/lib/schemas/blocks";
import { date, flag, startTime } from "@/lib/schemas/fields";
import { addDays } from "@/lib/time/days";
import { formatDates, formatSpan, zoneCity } from "@/lib/time/format";
import { instantOf, localDate, localTime } from "@/lib/time/zones";
import { sentenceCase } from "@/lib/words";
import type { RuleOwner } from "./owner";
import { RuleSection, type RuleFormProps } from "./rule-section";

const REASONS = BLOCK_REASONS.map((value) => ({ value, label: sentenceCase(value) }));

/** A block as people think of it: in local dates and times, with whole days named by their last one. */
const wallBlock = z
  .object({
    reason: createBlockInput.shape.reason,
    note: createBlockInput.shape.note,
    wholeDays: z.boolean(),
    startDate: date,
    startTime,
    endDate: date,
    endTime: startTime,
  })
  .superRefine(({ wholeDays, startDate, startTime, endDate, endTime }, context) => {
    if (endDate < startDate) flag(context, "endDate", "Must not be before the start.");
    if (!wholeDays && endDate === startDate && endTime <= startTime)
      flag(context, "endTime", "Must be after the start.");
  });
type WallBlock = z.output<typeof wallBlock>;

const MIDNIGHT = "00:00";
const USUAL_TIMES = { startTime: "09:00", endTime: "12:00" };

function onWall(
  { startsAt, endsAt, reason, note }: Pick<Block, "startsAt" | "endsAt" | "reason" | "note">,
  timeZone: string,
): WallBlock {
  const [startDate, endDate] = [localDate(startsAt, timeZone), localDate(endsAt, timeZone)];
  const [startTime, endTime] = [localTime(startsAt, timeZone), localTime(endsAt, timeZone)];
  return startTime === MIDNIGHT && endTime === MIDNIGHT
    ? { reason, note, wholeDays: true, startDate, endDate: addDays(endDate, -1), ...USUAL_TIMES }
    : { reason, note, wholeDays: false, startDate, endDate, startTime, endTime };
}

function instantsOf({ wholeDays, startDate, startTime, endDate, endTime }: WallBlock, timeZone: string) {
  return {
    startsAt: instantOf(startDate, wholeDays ? MIDNIGHT : startTime, timeZone),
    endsAt: wholeDays ? instantOf(addDays(endDate, 1), MIDNIGHT, timeZone) : instantOf(endDate, endTime, timeZone),
  };
}

interface Props extends Partial<RuleFormProps<Block>> {
  owner: Pick<RuleOwner, "timeZone" | "today" | "fields">;
  /** What a new one starts from. */
  span?: Pick<Block, "startsAt" | "endsAt">;
  onClose: () => void;
}

export function BlockForm({ owner, rule, span, onClose }: Props): ReactNode {
  const { timeZone, today } = owner;
  const { blocks } = useApi();
  const blank = { reason: "OTHER", wholeDays: true, startDate: today, endDate: today, ...USUAL_TIMES } as const;
  const start = rule ?? (span && { ...span, reason: blank.reason, note: null });
  const form = useRecordForm(wallBlock, start ? onWall(start, timeZone) : blank);
  const { control } = form;
  const wholeDays = useWatch({ control, name: "wholeDays" });

  async function save(block: WallBlock, { reason, note, ...times }: Partial<WallBlock>) {
    const instants = instantsOf(block, timeZone);
    await (rule
      ? blocks.update.mutate({ id: rule.id, reason, note, ...(Object.keys(times).length > 0 && instants) })
      : blocks.create.mutate({ ...owner.fields, reason: block.reason, note: block.note, ...instants }));
    onClose();
  }

  return (
    <Form form={form} save={save} verb="Save" onCancel={onClose}>
      <SelectField control={control} name="reason" label="Reason" options={REASONS} />
      <TickField control={control} name="wholeDays" label="Whole days" hint={`In ${zoneCity(timeZone)} time.`} />
      <FieldRow tight>
        <DateField control={control} name="startDate" label="First day" />
        {!wholeDays && <TimeField control={control} name="startTime" label="From" />}
        <DateField control={control} name="endDate" label="Last day" />
        {!wholeDays && <TimeField control={control} name="endTime" label="Until" />}
      </FieldRow>
      <TextField control={control} name="note" label="Note" optional hint="For staff; customers never see it." />
    </Form>
  );
}

export function Blocks({ owner }: { owner: RuleOwner }): ReactNode {
  const { blocks } = useApi();

  function describe(block: Block) {
    const { wholeDays, startDate, endDate, reason, note } = onWall(block, owner.timeZone);
    const why = [reason && reason !== "OTHER" && sentenceCase(reason), note].filter(Boolean).join(": ");
    return {
      title: why || "Blocked",
      detail: wholeDays ? formatDates(startDate, endDate) : formatSpan(block, owner.timeZone),
    };
  }

  return (
    <RuleSection<Block>
      title="Blocks"
      lead="Time taken out once: a holiday, illness, maintenance."
      noun="block"
      consequence="Its time can be booked again."
      procedures={blocks}
      filter={owner.filter}
      describe={describe}
      form={(props) => <BlockForm owner={owner} {...props} />}
    />
  );
}
