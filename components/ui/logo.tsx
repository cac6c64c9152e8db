import clsx from "clsx";
import type { ReactNode } from "react";

export function Logo(): ReactNode {
  return (
    <span className="inline-flex items-center gap-2 text-base font-semibold tracking-tight">
      <svg viewBox="0 0 32 32" className="size-7" aria-hidden>
        <rect width="32" height="32" rx="8" className="fill-accent" />
        <circle cx="16" cy="16" r="9" fill="none" strokeWidth="2" className="stroke-on-accent" />
        <path d="M16 16V7a9 9 0 0 1 7.8 13.5z" className="fill-on-accent" />
      </svg>
      Tidsrum
    </span>
  );
}

/** A name's initials, in place of a picture. */
export function Monogram({ name, className = "size-9" }: { name: string; className?: string }): ReactNode {
  const initials = name.match(/(?<![\p{L}\p{M}\p{N}])[\p{L}\p{N}]/gu) ?? [];
  return (
    <span
      aria-hidden
      className={clsx(
        "grid shrink-0 place-items-center rounded-full bg-accent-wash text-xs font-semibold text-accent uppercase",
        className,
      )}
    >
      {initials[0]}
      {initials.slice(1).at(-1)}
    </span>
  );
}
