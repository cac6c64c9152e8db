import clsx from "clsx";
import { LoaderCircle, type LucideIcon } from "lucide-react";
import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";

const VARIANTS = {
  primary: "portal-button bg-brand text-on-brand hover:bg-brand/90",
  secondary: "bg-card hover:bg-wash border",
  quiet: "text-muted hover:bg-wash hover:text-ink",
  danger: "bg-danger text-card hover:bg-danger/90",
};

const SIZES = {
  small: "h-8 px-2.5 pointer-coarse:h-10",
  usual: "h-9 px-3.5 pointer-coarse:h-11",
  large: "h-11 px-5",
  icon: "size-9 pointer-coarse:size-10",
};

export interface Look {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
  icon?: LucideIcon;
  className?: string;
}

function classOf({ variant = "secondary", size = "usual", className }: Look): string {
  return clsx(
    "inline-flex shrink-0 items-center justify-center gap-2 rounded-box font-medium whitespace-nowrap transition-colors",
    "disabled:pointer-events-none disabled:opacity-45",
    VARIANTS[variant],
    SIZES[size],
    className,
  );
}

export type ButtonProps = Look & ComponentProps<"button"> & { busy?: boolean };

/** A busy button ignores presses without being disabled, so that it keeps the focus. */
export function Button({ variant, size, className, icon, busy, children, onClick, ...props }: ButtonProps): ReactNode {
  const Icon = busy ? LoaderCircle : icon;
  return (
    <button
      type="button"
      aria-disabled={busy || undefined}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      className={classOf({ variant, size, className })}
      {...props}
    >
      {Icon && <Icon className={clsx("size-4", busy && "animate-spin")} />}
      {children}
    </button>
  );
}

export function IconButton({ label, ...props }: ButtonProps & { icon: LucideIcon; label: string }): ReactNode {
  return <Button variant="quiet" size="icon" aria-label={label} title={label} {...props} />;
}

type ButtonLinkProps = Look & ComponentProps<"a"> & { href: string };

export function ButtonLink({ variant, size, className, icon: Icon, children, ...props }: ButtonLinkProps): ReactNode {
  const Anchor = props.download || props.target ? "a" : Link;
  return (
    <Anchor className={classOf({ variant, size, className })} {...props}>
      {Icon && <Icon className="size-4" />}
      {children}
    </Anchor>
  );
}
