"use client";

import * as z from "zod";
import { zodResolver } from "@hookform/resolvers/zod";
import clsx from "clsx";
import { type ReactNode, useEffect, useRef, useState } from "react";
import {
  type DefaultValues,
  type FieldValues,
  type Path,
  useForm,
  type UseFormReturn,
  useFormState,
} from "react-hook-form";
import { refusalOf } from "@/lib/failure";
import { firstMessage } from "./binding";
import { useHydrated } from "./browser";
import { Button } from "./button";
import { useLocale } from "./locale";
import { Notice } from "./notice";
import { useReadOnly } from "./read-only";

/** A form that is checked by the same schema as the server uses. */
export function useSchemaForm<Values extends FieldValues, Output extends FieldValues>(
  schema: z.ZodType<Output, Values>,
  defaultValues: NoInfer<DefaultValues<Values>>,
): UseFormReturn<Values, unknown, Output> {
  return useForm({ resolver: zodResolver(schema), defaultValues, shouldFocusError: false });
}

/** The schema, for a form whose hidden fields keep what was typed and must be cleared before the check. */
export function tidied<Values, Output>(
  schema: z.ZodType<Output, Values>,
  tidy: (values: Values) => Values,
): z.ZodType<Output, Values> {
  return z.preprocess(tidy, schema) as z.ZodType<Output, Values>;
}

/** The part of a record that the schema takes, to start a form from. */
export function valuesFor<Shape extends z.ZodRawShape, Row extends Partial<Record<keyof Shape, unknown>>>(
  schema: { shape: Shape },
  record: Row,
): Pick<Row, keyof Shape & keyof Row> {
  return Object.fromEntries(Object.entries(record).filter(([name]) => name in schema.shape)) as Row;
}

/** Takes the visitor to the first problem, unfolding what hides it. False if none is shown beside a field. */
function revealProblem(form: HTMLFormElement): boolean {
  const problems = [...form.querySelectorAll("[data-problem]")];
  for (const problem of problems) problem.closest("details")?.setAttribute("open", "");
  const field = problems[0]?.closest("[data-field]");
  const find = (selector: string) => field?.querySelector<HTMLElement>(selector);
  (find("[contenteditable]") ?? find("input, select, textarea, button"))?.focus();
  return Boolean(field);
}

interface Props<Values extends FieldValues, Output> {
  form: UseFormReturn<Values, unknown, Output>;
  save: (values: Output) => Promise<unknown>;
  /** The words on the button that saves. */
  verb: string;
  look?: "usual" | "wide" | "danger";
  /** Adds a button to leave without saving. */
  onCancel?: () => void;
  children: ReactNode;
}

export function Form<Values extends FieldValues, Output>(props: Props<Values, Output>): ReactNode {
  const { form, save, verb, look = "usual", onCancel, children } = props;
  const { isSubmitting } = useFormState({ control: form.control });
  const element = useRef<HTMLFormElement>(null);
  const [failure, setFailure] = useState<{ message?: string }>();
  const [unplaced, setUnplaced] = useState<string>();
  const hydrated = useHydrated();
  const readOnly = useReadOnly();
  const { words, explain } = useLocale();

  useEffect(() => {
    if (!failure) return;
    // Fields show their problems a frame after the form has learnt of them.
    const frame = requestAnimationFrame(() => {
      if (element.current && !revealProblem(element.current)) setUnplaced(failure.message);
    });
    return () => cancelAnimationFrame(frame);
  }, [failure]);

  async function send(values: Output) {
    try {
      await save(values);
    } catch (error) {
      const { message, details } = refusalOf(error);
      for (const { field, message } of details) if (field) form.setError(field as Path<Values>, { message });
      setFailure({ message: details[0]?.message ?? message });
    }
  }

  return (
    <form
      ref={element}
      method="post"
      noValidate
      onSubmit={(event) => {
        // React lets the submit of a form in a dialog bubble to the form that opened it.
        event.stopPropagation();
        const unfinished = event.currentTarget.querySelector<HTMLElement>("[data-unfinished]")?.dataset.unfinished;
        setUnplaced(unfinished);
        if (unfinished) return event.preventDefault();
        void form.handleSubmit(send, (errors) => setFailure({ message: firstMessage(errors) }))(event);
      }}
    >
      {/* What is typed before the scripts arrive would be lost. */}
      <fieldset
        disabled={!hydrated || readOnly}
        className={clsx(
          "@container space-y-4",
          readOnly && "[&_:is(input,select,textarea)]:bg-wash [&_button:not([aria-pressed])]:hidden",
        )}
      >
        {children}
        {unplaced && <Notice tone="bad">{explain(unplaced)}</Notice>}
        {!readOnly && (
          <div className="flex justify-end gap-2 pt-1">
            {onCancel && <Button onClick={onCancel}>{look === "danger" ? words.ui.goBack : words.ui.cancel}</Button>}
            <Button
              type="submit"
              busy={isSubmitting}
              variant={look === "danger" ? "danger" : "primary"}
              {...(look === "wide" && { size: "large", className: "w-full" })}
            >
              {verb}
            </Button>
          </div>
        )}
      </fieldset>
    </form>
  );
}
