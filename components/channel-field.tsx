import type { ReactNode } from "react";
import type { Control, FieldValues } from "react-hook-form";
import { SelectField } from "@/components/ui/fields";
import { useWords } from "@/components/ui/locale";
import { CHANNEL_PREFERENCES, type ChannelPreference } from "@/lib/messages";

interface Preferring {
  channelPreference?: ChannelPreference | null;
}

export function ChannelField<Values extends Preferring>({
  control,
  label,
}: {
  control: Control<Values, unknown, FieldValues>;
  label?: string;
}): ReactNode {
  const { channels } = useWords();
  return (
    <SelectField
      control={control as unknown as Control<Preferring>}
      name="channelPreference"
      label={label ?? channels.label}
      none={channels.any}
      options={CHANNEL_PREFERENCES.map((value) => ({ value, label: channels[value] }))}
    />
  );
}
