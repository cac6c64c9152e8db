import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { fieldOf } from "@/components/ui/binding";
import { Button, IconButton } from "@/components/ui/button";
import { Folded } from "@/components/ui/field";
import { DurationField } from "@/components/ui/fields";
import type { InputProps } from "@/components/ui/inputs";
import { DurationInput } from "@/components/ui/number-inputs";
import { LIMITS } from "@/lib/limits";
import { MINUTES_PER_DAY } from "@/lib/time/days";
import type { ServiceSectionProps } from "./service-details";

function Leads({ value = [], onChange }: InputProps<number[] | undefined, number[]>): ReactNode {
  return (
    <div className="space-y-2">
      {value.map((minutes, index) => (
        // By length too, since an input keeps the unit that it began with.
        <div key={`${index} of ${value.length}`} className="flex items-center gap-2">
          <DurationInput
            aria-label={`Reminder ${index + 1}`}
            value={minutes || null}
            onChange={(next) => onChange(value.with(index, next ?? 0))}
          />
          <IconButton
            icon={X}
            label={`Remove reminder ${index + 1}`}
            onClick={() => onChange(value.toSpliced(index, 1))}
          />
        </div>
      ))}
      {value.length < LIMITS.reminders.count && (
        <Button
          size="small"
          icon={Plus}
          onClick={() => onChange([...value, value.length === 0 ? MINUTES_PER_DAY : 120])}
        >
          Add a reminder
        </Button>
      )}
    </div>
  );
}

const LeadsField = fieldOf(Leads, { group: true });

export function Reminders({ control }: ServiceSectionProps): ReactNode {
  return (
    <Folded title="Reminders" summary="Messages before the start, and one after the end">
      <LeadsField
        control={control}
        name="reminderMinutes"
        label="Remind this long before"
        hint="A booking that is made later than that gets none."
      />
      <DurationField control={control} name="followUpMinutes" label="Follow up this long after" placeholder="Never" />
    </Folded>
  );
}
