"use client";

import * as z from "zod";
import { zodResolver } from "@hookform/resolvers/zod";
import clsx from "clsx";
import { type ReactNode, useEffect, useRef, useState } from "react";
import {
  type Control,
  type DefaultValues,
  type FieldValues,
  type Path,
  useForm,
  type UseFormReturn,
  useWatch,
} from "react-hook-form";
import { isOwnFault, refusalOf } from "@/lib/failure";
import { isSameValue } from "@/lib/form-values";
import { firstMessage } from "./binding";
import { useHydrated } from "./browser";
import { Button } from "./button";
import { useFormWords } from "./form-words";
import { useLocale } from "./locale";
import { Notice } from "./notice";
import { useReadOnly } from "./read-only";
import { noteFormOpened } from "./replay";
import { useUnsavedWork } from "./unsaved-work";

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

const bringIntoView = (element: HTMLElement | null) => void element?.scrollIntoView({ block: "nearest" });

/** Apart from the form, so that a keystroke draws only this again. */
function UnsavedMark({ control, isShown }: { control: Control; isShown: () => boolean }): ReactNode {
  const { unsaved } = useFormWords();
  useWatch({ control });
  return isShown() && <p className="mr-auto text-[0.8125rem] text-warning">{unsaved}</p>;
}

/** What `useRecordForm` adds, for a form that changes a saved record. */
export interface RecordEditing<Output> {
  /** Saves what was edited, or gives false where someone else has changed the same. */
  submit: (save: (values: Output, edited: Partial<Output>) => Promise<unknown>) => Promise<boolean>;
  isEdited: () => boolean;
  conflicts: ReactNode;
}

export type SchemaForm<Values extends FieldValues, Output> = UseFormReturn<Values, unknown, Output> & {
  record?: RecordEditing<Output>;
};

interface Props<Values extends FieldValues, Output> {
  form: SchemaForm<Values, Output>;
  /** An update sends `edited`, so that it undoes no one else's work. */
  save: (values: Output, edited: Partial<Output>) => Promise<unknown>;
  /** The words on the button that saves. */
  verb: string;
  look?: "usual" | "wide" | "danger";
  /** False where the form only confirms an action, and so can be left without a question. Usual when it is dangerous. */
  holdsWork?: boolean;
  /** Adds a button to leave without saving. */
  onCancel?: () => void;
  children: ReactNode;
}

export function Form<Values extends FieldValues, Output>(props: Props<Values, Output>): ReactNode {
  const { form, save, verb, look = "usual", holdsWork = look !== "danger", onCancel, children } = props;
  // Not the library's own flag, which a reset in the middle of a save clears.
  const [isSubmitting, setSubmitting] = useState(false);
  const element = useRef<HTMLFormElement>(null);
  const [failure, setFailure] = useState<{ message?: string }>();
  const [unplaced, setUnplaced] = useState<string>();
  const hydrated = useHydrated();
  const readOnly = useReadOnly();
  const { words, explain } = useLocale();
  const [sent, setSent] = useState<Values>();
  const hasUnsavedWork = () =>
    form.record
      ? form.record.isEdited()
      : [form.formState.defaultValues, sent].every((known) => !isSameValue(form.getValues(), known));
  // One that is being saved may lead on to another page.
  const guard = useUnsavedWork(() => holdsWork && !readOnly && !isSubmitting && hasUnsavedWork());

  useEffect(noteFormOpened, []);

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
      const typed = structuredClone(form.getValues());
      if (!form.record) await save(values, values);
      else if (!(await form.record.submit(save))) return setFailure({});
      setSent(typed);
    } catch (error) {
      if (isOwnFault(error)) console.error(error);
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
        if (unfinished || isSubmitting) return event.preventDefault();
        setSubmitting(true);
        const submit = form.handleSubmit(send, (errors) => setFailure({ message: firstMessage(errors) }));
        void submit(event).finally(() => setSubmitting(false));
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
        {form.record?.conflicts}
        {unplaced && (
          <div ref={bringIntoView}>
            <Notice tone="bad">{explain(unplaced)}</Notice>
          </div>
        )}
        {!readOnly && (
          <div className="flex flex-wrap items-center justify-end gap-2 pt-1">
            {guard && holdsWork && look !== "wide" && (
              <UnsavedMark control={form.control as unknown as Control} isShown={hasUnsavedWork} />
            )}
            {onCancel && (
              <Button onClick={guard ? () => guard.askFirst(onCancel) : onCancel}>
                {look === "danger" ? words.ui.goBack : words.ui.cancel}
              </Button>
            )}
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
