"use client";

import clsx from "clsx";
import { LoaderCircle, Paperclip, X } from "lucide-react";
import { useState, useTransition, type ReactNode } from "react";
import { messageOf } from "@/lib/failure";
import { MEGABYTE, tooLarge } from "@/lib/uploads";
import { IconButton } from "./button";
import { Problem } from "./field";
import type { InputProps } from "./inputs";
import { useWords } from "./locale";

interface Props extends Omit<InputProps<unknown>, "value" | "onChange"> {
  accept?: string;
  megabytes: number;
  /** Sends the file. What it throws is shown. */
  onPick: (file: File) => Promise<void>;
  /** What has been chosen already, and the way to be rid of it. */
  chosen?: ReactNode;
  onRemove: () => void;
}

export function FilePicker({ accept, megabytes, onPick, chosen, onRemove, ...wiring }: Props): ReactNode {
  const { ui } = useWords();
  const [busy, start] = useTransition();
  const [problem, setProblem] = useState<string>();

  function pick(file: File) {
    setProblem(undefined);
    if (file.size > megabytes * MEGABYTE) return setProblem(tooLarge(megabytes));
    start(() => onPick(file).catch((error: unknown) => setProblem(messageOf(error))));
  }

  return (
    <div data-unfinished={busy ? ui.stillUploading : undefined} className="space-y-1.5">
      <div className="flex min-h-12 items-center gap-3 rounded-box border border-dashed border-edge/70 p-1.5">
        <span className="relative flex h-9 shrink-0 items-center gap-2 rounded-box border bg-card px-3 font-medium outline-offset-2 outline-accent hover:bg-wash has-focus-visible:outline-2 pointer-coarse:h-11">
          {busy ? <LoaderCircle className="size-4 animate-spin" /> : <Paperclip className="size-4" />}
          <span aria-hidden>{chosen ? ui.change : ui.chooseFile}</span>
          <input
            type="file"
            accept={accept}
            className="absolute inset-0 cursor-pointer text-[0px] opacity-0"
            onChange={({ target }) => {
              if (target.files?.[0]) pick(target.files[0]);
              // So that the same file can be chosen again.
              target.value = "";
            }}
            {...wiring}
          />
        </span>
        <span role="status" className={clsx("min-w-0 flex-1 truncate", (busy || !chosen) && "text-muted")}>
          {busy ? ui.uploading : (chosen ?? ui.upToMegabytes(megabytes))}
        </span>
        {chosen && <IconButton icon={X} label={ui.remove} onClick={onRemove} />}
      </div>
      <div role="alert">
        <Problem>{problem}</Problem>
      </div>
    </div>
  );
}
