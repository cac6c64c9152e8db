"use client";

import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useApi } from "@/components/api";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Tick } from "@/components/ui/inputs";
import { useFailureWords } from "@/components/ui/locale";
import { Notice } from "@/components/ui/notice";
import { problemsWithout, withArchived } from "@/lib/setup-problems";
import type { CatalogKind } from "./kinds";
import { type Login, useLogins } from "./resource-logins";
import { ProblemList } from "./setup-warnings";
import { useSetup } from "./use-setup";

interface Props {
  kind: CatalogKind;
  record: { id: string; name: string };
  onClose: () => void;
}

/** Names what could no longer be booked, and offers to end the logins of a member of staff. */
export function ArchiveDialog({ kind, record: { id, name }, onClose }: Props): ReactNode {
  const [procedures, describe, setup] = [useApi()[kind], useFailureWords(), useSetup()];
  const logins = useLogins(kind === "resources" ? id : undefined);
  const [ticked, setTicked] = useState<Record<string, boolean>>({});
  const isToEnd = (login: Login) => ticked[login.id] ?? login.isTied;
  const archive = useMutation({
    async mutationFn() {
      for (const login of logins?.filter(isToEnd) ?? []) await login.end?.();
      await procedures.delete.mutate({ id });
    },
    onSuccess: onClose,
  });
  const problems = setup ? problemsWithout(setup, id) : [];
  return (
    <Dialog
      title={`Archive ${name}?`}
      lead="No new bookings can be made. Existing ones stay, and you can restore it later."
      onClose={onClose}
    >
      {setup && problems.length > 0 && (
        <div className="space-y-2">
          <h3 className="font-medium">Afterwards</h3>
          <ProblemList setup={withArchived(setup, id)} problems={problems} />
        </div>
      )}
      {logins?.map((login) =>
        login.end ? (
          <Tick
            key={login.id}
            label={`End ${login.words}`}
            hint="Otherwise they can still sign in, and open bookings with customers’ details."
            value={isToEnd(login)}
            onChange={(value) => setTicked({ ...ticked, [login.id]: value })}
          />
        ) : (
          <Notice key={login.id} tone="warning">
            This does not end {login.words}. An owner can end it under Members.
          </Notice>
        ),
      )}
      {archive.error && <Notice tone="bad">{describe(archive.error)}</Notice>}
      <div className="flex justify-end gap-2">
        <Button onClick={onClose}>Go back</Button>
        <Button variant="danger" disabled={!setup || !logins} busy={archive.isPending} onClick={() => archive.mutate()}>
          Archive
        </Button>
      </div>
    </Dialog>
  );
}
