"use client";

import clsx from "clsx";
import { ChevronRight } from "lucide-react";
import { type ReactNode, useId } from "react";
import type { InputProps } from "./inputs";
import { useLocale, useWords } from "./locale";

export function Problem({ id, children }: { id?: string; children?: string }): ReactNode {
  const { explain } = useLocale();
  if (!children) return null;
  return (
    <p id={id} data-problem className="text-[0.8125rem] text-danger">
      {explain(children)}
    </p>
  );
}

export interface Labelling {
  label: string;
  hint?: ReactNode;
  optional?: boolean;
}

type Wiring = Pick<InputProps<unknown>, "id" | "aria-invalid" | "aria-describedby">;

interface LabelledProps extends Labelling {
  problem?: string;
  /** For several inputs under one label. */
  group?: boolean;
  children: (wiring: Wiring) => ReactNode;
}

export function Labelled({ label, hint, optional, problem, group, children }: LabelledProps): ReactNode {
  const id = useId();
  const { ui } = useWords();
  const note = problem || hint ? `${id}-note` : undefined;
  const [Frame, Label] = group ? (["fieldset", "legend"] as const) : (["div", "label"] as const);
  return (
    <Frame data-field aria-describedby={group ? note : undefined} className="min-w-0 space-y-1.5">
      <Label htmlFor={group ? undefined : id} className="block font-medium">
        {label}
        {optional && <span className="font-normal text-muted"> ({ui.optional})</span>}
      </Label>
      {children({ id, "aria-invalid": problem ? true : undefined, "aria-describedby": note })}
      <Problem id={note}>{problem}</Problem>
      {!problem && hint && (
        <p id={note} className="text-[0.8125rem] text-muted">
          {hint}
        </p>
      )}
    </Frame>
  );
}

/** Fields side by side, where there is room. */
export function FieldRow({ tight, children }: { tight?: boolean; children: ReactNode }): ReactNode {
  return <div className={clsx("grid gap-4", tight ? "grid-cols-2" : "@md:grid-cols-2")}>{children}</div>;
}

/** For settings that few need. A form opens it when a problem lies inside. */
export function Folded({
  title,
  summary,
  children,
}: {
  title: string;
  summary?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <details className="group border-t pt-4">
      <summary className="flex list-none items-start gap-1.5 rounded-box font-medium">
        <ChevronRight className="mt-0.5 size-4 shrink-0 text-muted transition-transform group-open:rotate-90" />
        <span>
          {title}
          {summary && (
            <span className="block text-[0.8125rem] font-normal text-muted group-open:hidden">{summary}</span>
          )}
        </span>
      </summary>
      <div className="space-y-4 pt-4">{children}</div>
    </details>
  );
}
