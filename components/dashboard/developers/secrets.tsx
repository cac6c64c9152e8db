"use client";

import { type ReactNode, useState } from "react";
import * as z from "zod";
import { CopyButton } from "@/components/ui/action-button";
import { Button } from "@/components/ui/button";
import { Facts } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { RadiosField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";

interface SecretProps {
  noun: string;
  secret: string;
  clientId?: string;
  onClose: () => void;
}

/** The one time that a key or a secret is shown. */
export function SecretDialog({ noun, secret, clientId, onClose }: SecretProps): ReactNode {
  return (
    <Dialog title={`Your new ${noun}`} lead="Copy it now. It is not shown again." onClose={onClose}>
      {clientId && <Facts facts={{ "Client ID": <span className="select-all">{clientId}</span> }} />}
      <code className="rounded-box bg-wash p-3 break-all select-all">{secret}</code>
      <div className="flex justify-end gap-2">
        <CopyButton text={secret}>Copy {noun}</CopyButton>
        <Button variant="primary" onClick={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}

const OVERLAPS = [
  { value: "24", label: "For a day", hint: "Time to put the new one in place." },
  { value: "168", label: "For a week" },
  { value: "0", label: "Not at all", hint: "For one that has leaked." },
];

const overlap = z.object({ hours: z.string() });

interface RotateProps {
  noun: string;
  /** Gives the new secret. */
  rotate: (overlapHours: number) => Promise<string | undefined>;
  onClose: () => void;
}

export function RotateDialog({ noun, rotate, onClose }: RotateProps): ReactNode {
  const [secret, setSecret] = useState<string>();
  const form = useSchemaForm(overlap, { hours: "24" });
  if (secret) return <SecretDialog noun={noun} secret={secret} onClose={onClose} />;
  return (
    <Dialog title={`Rotate the ${noun}`} onClose={onClose}>
      <Form
        form={form}
        save={({ hours }) => rotate(Number(hours)).then(setSecret)}
        verb={`Make a new ${noun}`}
        onCancel={onClose}
      >
        <RadiosField control={form.control} name="hours" label={`The old ${noun} goes on working`} options={OVERLAPS} />
      </Form>
    </Dialog>
  );
}
