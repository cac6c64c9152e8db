import clsx from "clsx";
import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

const TONES = {
  neutral: { icon: Info, colours: "bg-wash text-muted" },
  good: { icon: CircleCheck, colours: "bg-accent-wash text-accent" },
  warning: { icon: TriangleAlert, colours: "bg-warning-wash text-warning" },
  bad: { icon: CircleAlert, colours: "bg-danger-wash text-danger" },
};

export type Tone = keyof typeof TONES;

interface Props {
  tone?: Tone;
  children: ReactNode;
}

export function Notice({ tone = "neutral", children }: Props): ReactNode {
  const { icon: Icon, colours } = TONES[tone];
  return (
    <div role={tone === "bad" ? "alert" : "status"} className={clsx("flex gap-2.5 rounded-box p-3", colours)}>
      <Icon className="mt-0.5 size-4 shrink-0" />
      <div className="min-w-0 flex-1 space-y-2">{children}</div>
    </div>
  );
}

export function Badge({ tone = "neutral", children }: Props): ReactNode {
  return (
    <span
      className={clsx(
        "inline-block rounded-full px-2 py-0.5 text-xs font-medium whitespace-nowrap",
        TONES[tone].colours,
      )}
    >
      {children}
    </span>
  );
}
