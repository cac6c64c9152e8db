"use client";

import { useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useLayoutEffect, useRef, useState } from "react";
import type { DefaultValues, FieldValues, Path } from "react-hook-form";
import * as z from "zod";
import { differingFields, isSameValue, mergeNewer, pickFields } from "@/lib/form-values";
import { Button } from "./button";
import { type RecordEditing, type SchemaForm, useSchemaForm } from "./form";
import { useFormWords } from "./form-words";
import { useLocale } from "./locale";
import { Notice } from "./notice";

const money = z.object({ amount: z.number(), currency: z.string() });

const LONGEST_QUOTE = 200;

function Conflicts({ takeTheirs, keepMine }: Record<"takeTheirs" | "keepMine", () => void>): ReactNode {
  const words = useFormWords();
  return (
    // The form scrolls to the field in dispute, which can be far above its end.
    <div className="sticky bottom-3 z-10 rounded-box shadow-float">
      <Notice tone="warning">
        <p>{words.conflictLead}</p>
        <div className="flex flex-wrap gap-2 text-ink">
          <Button size="small" onClick={takeTheirs}>
            {words.useTheirs}
          </Button>
          <Button
            size="small"
            onClick={(event) => {
              keepMine();
              event.currentTarget.form?.requestSubmit();
            }}
          >
            {words.keepMine}
          </Button>
        </div>
      </Notice>
    </div>
  );
}

/** What is said beside a field that someone else has given this value. */
function useConflictWords(): (value: unknown) => string {
  const [words, locale] = [useFormWords(), useLocale()];
  return (value) => {
    const price = money.safeParse(value).data;
    const isText = typeof value === "string" && !z.guid().safeParse(value).success && !/^[A-Z_]*$|^</.test(value);
    if (isText && value.length <= LONGEST_QUOTE) return words.conflictOf(value);
    return price ? words.conflictOf(locale.money(price)) : words.conflict;
  };
}

/**
 * A form for a saved record, whose latest `values` come from a query. It follows newer versions in the fields that were
 * left alone, saves only those that were edited, and asks where both have happened. A `draft` is earlier edits
 * to start from.
 */
export function useRecordForm<Values extends FieldValues, Output extends FieldValues>(
  schema: z.ZodType<Output, Values>,
  values: NoInfer<DefaultValues<Values>>,
  draft?: NoInfer<Partial<Values>>,
): SchemaForm<Values, Output> & { record: RecordEditing<Output> } {
  const form = useSchemaForm(schema, { ...values, ...draft });
  const [cache, describeConflict] = [useQueryClient(), useConflictWords()];
  const first = values as Values;
  const state = useRef({ latest: first, seen: first, base: first, conflicts: [] as string[], isSaving: false });
  const [hasConflicts, setHasConflicts] = useState(false);

  const show = (typed: Values) => form.reset(typed, { keepErrors: true, keepIsSubmitted: true, keepSubmitCount: true });

  function takeNewer() {
    const known = state.current;
    if (known.isSaving || isSameValue(known.seen, known.latest)) return;
    const merged = mergeNewer({ ...known, typed: form.getValues() });
    const conflicts = [...known.conflicts, ...merged.conflicts];
    state.current = { ...known, seen: known.latest, base: merged.base, conflicts };
    if (!isSameValue(merged.typed, form.getValues())) show(merged.typed);
  }

  useLayoutEffect(() => {
    state.current.latest = values as Values;
    takeNewer();
  });

  async function editedFields(base: Values, typed: Values, output: Output): Promise<string[]> {
    // One field can change what another is saved as, such as a switch that clears those it hides.
    const before = (await schema.safeParseAsync(base)).data;
    const names = [...differingFields(base, typed), ...(before ? differingFields(before, output) : [])];
    return names.filter((name) => name in output);
  }

  function settle() {
    form.clearErrors(state.current.conflicts as Path<Values>[]);
    state.current.conflicts = [];
    setHasConflicts(false);
  }

  async function submit(save: (output: Output, edited: Partial<Output>) => Promise<unknown>) {
    await cache.refetchQueries({ type: "active" });
    // The queries tell their components in a later task.
    await new Promise((resolve) => setTimeout(resolve));
    const typed = structuredClone(form.getValues());
    const { base, conflicts } = state.current;
    const output = await schema.parseAsync(typed);
    const edited = await editedFields(base, typed, output);
    const disputed = edited.filter((name) => conflicts.includes(name));
    setHasConflicts(disputed.length > 0);
    if (disputed.length > 0) {
      for (const name of disputed) form.setError(name as Path<Values>, { message: describeConflict(base[name]) });
      return false;
    }
    state.current.isSaving = true;
    try {
      await save(output, pickFields(output, edited));
      state.current = { ...state.current, base: typed, conflicts: [] };
      return true;
    } finally {
      state.current.isSaving = false;
      takeNewer();
    }
  }

  function takeTheirs() {
    const { base, conflicts } = state.current;
    show({ ...form.getValues(), ...pickFields(base, conflicts) });
    settle();
  }

  const record = {
    submit,
    isEdited: () => !isSameValue(state.current.base, form.getValues()),
    conflicts: hasConflicts && <Conflicts takeTheirs={takeTheirs} keepMine={settle} />,
  };
  return { ...form, record };
}
