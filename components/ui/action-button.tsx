"use client";

import { Check, Copy } from "lucide-react";
import { type ReactNode, useEffect, useState, useTransition } from "react";
import { toast, Toaster } from "sonner";
import { Button, type ButtonProps } from "./button";
import { useFormWords } from "./form-words";
import { useFailureWords } from "./locale";
import { onReplay } from "./replay";

export function Toasts(): ReactNode {
  const { replayed } = useFormWords();
  useEffect(() => onReplay(() => toast.info(replayed, { id: replayed })), [replayed]);
  return <Toaster theme="system" position="bottom-center" style={{ fontFamily: "inherit" }} />;
}

type Props = ButtonProps & { run: () => Promise<unknown>; done?: string };

/** Does one thing at once, and says how it went. */
export function ActionButton({ run, done, ...props }: Props): ReactNode {
  const [busy, start] = useTransition();
  const describe = useFailureWords();
  async function act() {
    try {
      await run();
      if (done) toast.success(done);
    } catch (error) {
      toast.error(describe(error));
    }
  }
  // After a quick answer, a double click's second half would land on the next step, such as Complete after Check in.
  return <Button busy={busy} onClick={({ detail }) => detail < 2 && start(act)} {...props} />;
}

export function CopyButton({ text, children, ...props }: ButtonProps & { text: string }): ReactNode {
  const [copied, setCopied] = useState(false);
  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
    } catch {
      // Browsers keep the clipboard from pages that are not served over HTTPS.
      prompt("Copy this:", text);
    }
  }
  return (
    <Button icon={copied ? Check : Copy} onClick={() => void copy()} onBlur={() => setCopied(false)} {...props}>
      <span aria-live="polite">{copied ? "Copied" : children}</span>
    </Button>
  );
}
