"use client";

import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { get, useController, useWatch } from "react-hook-form";
import { useApi } from "@/components/api";
import { firstMessage } from "@/components/ui/binding";
import { Button } from "@/components/ui/button";
import { DateField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { useRecordForm } from "@/components/ui/record-form";
import { Tick } from "@/components/ui/inputs";
import { describeWindow } from "@/lib/rule-words";
import { createDateOverrideInput, type CreateDateOverrideInput, type DateOverride } from "@/lib/schemas/special-dates";
import { formatDate } from "@/lib/time/format";
import { listOf } from "@/lib/words";
import { OutsideHoursBadge, OutsideHoursWarning } from "./outside-hours";
import type { RuleOwner } from "./owner";
import { type RuleFormProps, RuleSection } from "./rule-section";
import { USUAL_WINDOW, windowAfter, WindowRow } from "./window-row";

function OverrideForm({ owner, rule, onClose }: RuleFormProps<DateOverride> & { owner: RuleOwner }): ReactNode {
  const { dateOverrides } = useApi();
  const { date = owner.today, hours = [USUAL_WINDOW] } = rule ?? {};
  const form = useRecordForm(createDateOverrideInput, { ...owner.fields, date, hours });
  const { field, fieldState } = useController({ control: form.control, name: "hours" });
  const { value: windows, onChange } = field;
  const typedDate = useWatch({ control: form.control, name: "date" });

  async function save(input: CreateDateOverrideInput, { date, hours }: Partial<CreateDateOverrideInput>) {
    await (rule ? dateOverrides.update.mutate({ id: rule.id, date, hours }) : dateOverrides.create.mutate(input));
    onClose();
  }

  return (
    <Form form={form} save={save} verb="Save" onCancel={onClose}>
      <DateField control={form.control} name="date" label="Date" />
      <Tick
        label="Closed all day"
        value={windows.length === 0}
        onChange={(closed) => onChange(closed ? [] : [USUAL_WINDOW])}
      />
      {windows.map((window, index) => (
        <WindowRow
          key={index}
          name={index === 0 ? "Open" : `Open (${index + 1})`}
          window={window}
          problem={firstMessage(get(fieldState.error, String(index)))}
          onChange={(changes) => onChange(windows.with(index, { ...window, ...changes }))}
          onRemove={() => onChange(windows.toSpliced(index, 1))}
        />
      ))}
      {windows.length > 0 && (
        <Button size="small" icon={Plus} onClick={() => onChange([...windows, windowAfter(windows.at(-1))])}>
          Add hours
        </Button>
      )}
      <OutsideHoursWarning rule={{ kind: "HOURS", ...owner.fields, date: typedDate, windows }} />
    </Form>
  );
}

export function DateOverrides({ owner }: { owner: RuleOwner }): ReactNode {
  const { dateOverrides } = useApi();
  return (
    <RuleSection<DateOverride>
      title="Date overrides"
      lead="Other hours than the weekly ones, on one date."
      noun="date override"
      consequence="The weekly hours apply again on that date."
      procedures={dateOverrides}
      filter={owner.filter}
      describe={({ date, hours }) => ({
        title: formatDate(date),
        detail: hours.length === 0 ? "Closed" : `Open ${listOf(hours.map(describeWindow))}`,
        badge: <OutsideHoursBadge rule={{ kind: "HOURS", ...owner.fields, date, windows: hours }} />,
      })}
      form={(props) => <OverrideForm owner={owner} {...props} />}
    />
  );
}
