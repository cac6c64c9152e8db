"use client";

import { useMutation } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { Button, type ButtonProps } from "./button";
import { Dialog } from "./dialog";
import { useFailureWords, useWords } from "./locale";
import { Notice } from "./notice";

type Props = ButtonProps & {
  question: string;
  consequence: string;
  /** The words on the button that does it. */
  verb: string;
  run: () => Promise<unknown>;
};

/** Asks first, and names what will follow. */
export function ConfirmButton({ question, consequence, verb, run, ...button }: Props): ReactNode {
  const [{ ui }, describe] = [useWords(), useFailureWords()];
  const [asking, setAsking] = useState(false);
  const action = useMutation({ mutationFn: run, onSettled: (_, error) => setAsking(Boolean(error)) });
  function close() {
    setAsking(false);
    action.reset();
  }
  return (
    <>
      <Button {...button} onClick={() => setAsking(true)} />
      {asking && (
        <Dialog title={question} lead={consequence} onClose={close}>
          {action.error && <Notice tone="bad">{describe(action.error)}</Notice>}
          <div className="flex justify-end gap-2">
            <Button onClick={close}>{ui.goBack}</Button>
            <Button variant="danger" busy={action.isPending} onClick={() => action.mutate()}>
              {verb}
            </Button>
          </div>
        </Dialog>
      )}
    </>
  );
}
