"use client";

import { Combobox as Base } from "@base-ui/react/combobox";
import clsx from "clsx";
import { Check, ChevronDown } from "lucide-react";
import { useMemo, type ReactNode } from "react";
import { zoneCity } from "@/lib/time/format";
import { CONTROL, type InputProps, type Option, type Text } from "./inputs";
import { useWords } from "./locale";
import { POPUP, POPUP_ITEM } from "./menu";

export type ComboboxProps = InputProps<Text, string> & { options: readonly Option[] };

/** A select for long lists, searched by typing. */
function Combobox({ value, onChange, options, className, ...props }: ComboboxProps): ReactNode {
  return (
    <Base.Root
      items={options}
      value={options.find((option) => option.value === value) ?? null}
      onValueChange={(option) => option && onChange(option.value)}
      autoHighlight
    >
      <span className={clsx("relative block", className)}>
        <Base.Input
          onFocus={(event) => event.target.select()}
          className={clsx(CONTROL, "w-full truncate pr-8")}
          {...props}
        />
        <ChevronDown className="pointer-events-none absolute inset-y-0 right-2.5 my-auto size-4 text-muted" />
      </span>
      <Base.Portal>
        <Base.Positioner sideOffset={4} align="start" className="z-50">
          <Base.Popup className={clsx(POPUP, "w-(--anchor-width) min-w-60")}>
            <Base.Empty className="text-muted not-empty:p-2.5">{useWords().ui.noMatch}</Base.Empty>
            <Base.List>
              {(option: Option) => (
                <Base.Item key={option.value} value={option} className={clsx(POPUP_ITEM, "justify-between")}>
                  {option.label}
                  <Base.ItemIndicator>
                    <Check className="size-4 text-accent" />
                  </Base.ItemIndicator>
                </Base.Item>
              )}
            </Base.List>
          </Base.Popup>
        </Base.Positioner>
      </Base.Portal>
    </Base.Root>
  );
}

const byLabel = (a: Option, b: Option) => a.label.localeCompare(b.label, "en");

function zoneOption(zone: string): Option {
  return { value: zone, label: zone.includes("/") ? `${zoneCity(zone)}, ${zone.split("/")[0]}` : zone };
}

export function TimeZoneInput(props: InputProps<Text, string> & { autoFocus?: boolean }): ReactNode {
  const { value } = props;
  const options = useMemo(() => {
    // Keyed by label, so that a zone under another spelling takes its twin's place.
    const all = [...Intl.supportedValuesOf("timeZone"), "UTC", value || "UTC"].map(zoneOption);
    return [...new Map(all.map((option) => [option.label, option])).values()].sort(byLabel);
  }, [value]);
  return <Combobox options={options} {...props} />;
}

export function CurrencyInput(props: InputProps<Text, string>): ReactNode {
  const options = useMemo(() => {
    const names = new Intl.DisplayNames("en", { type: "currency" });
    return Intl.supportedValuesOf("currency").map((code) => ({ value: code, label: `${code} – ${names.of(code)}` }));
  }, []);
  return <Combobox options={options} {...props} />;
}

export function CountryInput({ codes, ...props }: InputProps<Text, string> & { codes: readonly string[] }): ReactNode {
  const options = useMemo(() => {
    const names = new Intl.DisplayNames("en", { type: "region" });
    return codes.map((code) => ({ value: code, label: names.of(code) ?? code })).sort(byLabel);
  }, [codes]);
  return <Combobox options={options} {...props} />;
}
