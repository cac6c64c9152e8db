"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Plus, X } from "lucide-react";
import { useQueryState } from "nuqs";
import { type ReactNode, useState } from "react";
import type { FieldValues } from "react-hook-form";
import { useQueries } from "@/components/api";
import { type Binding, fieldOf } from "@/components/ui/binding";
import { Button } from "@/components/ui/button";
import { type InputProps, optionsOf, Select, TextInput } from "@/components/ui/inputs";
import { useSettled } from "@/components/ui/list-state";
import { LIMITS } from "@/lib/limits";
import { hasPrefix } from "@/lib/words";
import { among, useDashboard } from "./context";

export function LabelChip({
  label,
  children,
}: {
  label: { name: string; color: string | null };
  children?: ReactNode;
}): ReactNode {
  return (
    <span className="inline-flex max-w-full items-center gap-1.5 rounded-full border px-2 py-0.5 text-xs font-medium">
      <span className="size-2 shrink-0 rounded-full bg-accent" style={{ backgroundColor: label.color ?? undefined }} />
      <span className="truncate">{label.name}</span>
      {children}
    </span>
  );
}

export function LabelChips({ ids }: { ids: string[] }): ReactNode {
  return (
    <span className="flex flex-wrap gap-1 empty:hidden">
      {among(useDashboard().labels, ids).map((label) => (
        <LabelChip key={label.id} label={label} />
      ))}
    </span>
  );
}

function LabelsInput({ value, onChange, ...wiring }: InputProps<string[] | undefined, string[]>): ReactNode {
  const ids = value ?? [];
  const [typed, setTyped] = useState("");
  const prefix = useSettled(typed.trim());
  const { data = [] } = useQuery(
    useQueries().labels.suggestions.queryOptions({ prefix }, { placeholderData: keepPreviousData }),
  );
  const suggested = data.filter(({ id, name }) => !ids.includes(id) && hasPrefix(name, typed));
  function add(id: string) {
    onChange([...ids, id]);
    setTyped("");
  }
  return (
    <div className="space-y-2">
      <div className="flex flex-wrap gap-1.5 empty:hidden">
        {among(useDashboard().labels, ids).map((label) => (
          <LabelChip key={label.id} label={label}>
            <button
              type="button"
              aria-label={`Remove ${label.name}`}
              className="-my-1 -mr-1.5 grid size-6 place-items-center text-muted hover:text-ink"
              onClick={() => onChange(ids.filter((id) => id !== label.id))}
            >
              <X className="size-3" />
            </button>
          </LabelChip>
        ))}
      </div>
      <TextInput
        {...wiring}
        autoComplete="off"
        placeholder="Find a label"
        maxLength={LIMITS.nameLength}
        value={typed}
        onChange={setTyped}
        onKeyDown={(event) => {
          if (event.key !== "Enter" || !typed) return;
          event.preventDefault();
          if (suggested[0]) add(suggested[0].id);
        }}
      />
      <div className="flex flex-wrap gap-1.5 empty:hidden">
        {suggested.map(({ id, name }) => (
          <Button key={id} size="small" icon={Plus} aria-label={`Add label ${name}`} onClick={() => add(id)}>
            {name}
          </Button>
        ))}
      </div>
    </div>
  );
}

const Field = fieldOf(LabelsInput);

/** Left out until the organization has a label. */
export function LabelsField<Values extends FieldValues>(binding: Binding<Values, string[] | undefined>): ReactNode {
  return useDashboard().labels.length > 0 && <Field<Values> {...binding} label="Labels" optional />;
}

/** The label that the address names, for a list's input, and the select that chooses it. */
export function useLabelFilter(onChange?: () => void): [labelId: string[] | undefined, select: ReactNode] {
  const { labels } = useDashboard();
  const [chosen, choose] = useQueryState("label");
  const id = labels.find((label) => label.id === chosen)?.id;
  const select = labels.length > 0 && (
    <Select
      aria-label="Label"
      className="min-w-32 flex-1 sm:max-w-44"
      none="Any label"
      options={optionsOf(labels)}
      value={id}
      onChange={(next) => {
        void choose(next);
        onChange?.();
      }}
    />
  );
  return [id ? [id] : undefined, select];
}
