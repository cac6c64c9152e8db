"use client";

import clsx from "clsx";
import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import type { Option } from "./inputs";

/** Each tab is a page of its own. They wrap, since a row that scrolls can end so neatly that nobody looks for more. */
export function Tabs({ tabs }: { tabs: { href: string; label: string }[] }): ReactNode {
  const path = usePathname();
  return (
    <nav aria-label="Sections" className="flex flex-wrap gap-x-4 border-b sm:gap-x-6">
      {tabs.map(({ href, label }) => (
        <Link
          key={href}
          href={href}
          aria-current={href === path ? "page" : undefined}
          className={clsx(
            "border-b-2 py-2.5 font-medium whitespace-nowrap -outline-offset-2",
            href === path ? "border-accent" : "border-transparent text-muted hover:text-ink",
          )}
        >
          {label}
        </Link>
      ))}
    </nav>
  );
}

interface SegmentsProps<Value> {
  label: string;
  options: readonly Option<Value>[];
  value: Value;
  onChange: (value: Value) => void;
}

export function Segments<Value extends string>({ label, options, value, onChange }: SegmentsProps<Value>): ReactNode {
  return (
    <div
      role="group"
      aria-label={label}
      className="inline-flex h-9 rounded-box border bg-wash p-0.5 pointer-coarse:h-11"
    >
      {options.map((option) => (
        <button
          key={option.value}
          type="button"
          aria-pressed={option.value === value}
          onClick={() => onChange(option.value)}
          className="grow rounded-[0.375rem] px-2 font-medium whitespace-nowrap text-muted aria-pressed:bg-card aria-pressed:text-ink sm:px-3"
        >
          {option.label}
        </button>
      ))}
    </div>
  );
}
