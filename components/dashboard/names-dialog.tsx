"use client";

import { Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import * as z from "zod";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { name } from "@/lib/schemas/fields";

interface Named {
  id: string;
  name: string;
}

interface Props {
  title: string;
  lead: string;
  /** One of them, in lower case. */
  noun: string;
  /** What deleting one leads to. */
  consequence: string;
  items: Named[];
  procedures: {
    create: { mutate: (input: { name: string }) => Promise<unknown> };
    update: { mutate: (input: Named) => Promise<unknown> };
    delete: { mutate: (input: { id: string }) => Promise<unknown> };
  };
  action?: (item: Named, index: number) => ReactNode;
  onClose: () => void;
}

const named = z.object({ name });

function NameForm({ noun, procedures, item, onDone }: Props & { item?: Named; onDone: () => void }): ReactNode {
  const form = useSchemaForm(named, { name: item?.name ?? "" });

  async function save({ name }: { name: string }) {
    await (item ? procedures.update.mutate({ id: item.id, name }) : procedures.create.mutate({ name }));
    form.reset();
    onDone();
  }

  return (
    <Form form={form} save={save} verb={item ? "Rename" : `Add ${noun}`} onCancel={item && onDone}>
      <TextField
        control={form.control}
        name="name"
        label={item ? "New name" : `New ${noun}`}
        autoComplete="off"
        autoFocus={Boolean(item)}
      />
    </Form>
  );
}

/** Keeps a short list of things that are no more than a name. */
export function NamesDialog(props: Props): ReactNode {
  const { title, lead, consequence, items, procedures, action, onClose } = props;
  const [renaming, setRenaming] = useState<Named>();
  return (
    <Dialog title={title} lead={lead} onClose={onClose}>
      <ul className="divide-y rounded-box border empty:hidden">
        {items.map((item, index) => (
          <li key={item.id} className="flex items-center pr-1.5">
            <button
              type="button"
              title="Rename"
              onClick={() => setRenaming(item)}
              className="min-h-11 min-w-0 flex-1 px-3 text-left font-medium"
            >
              {item.name}
            </button>
            {action?.(item, index)}
            <ConfirmButton
              variant="quiet"
              size="icon"
              icon={Trash2}
              aria-label={`Delete ${item.name}`}
              question={`Delete “${item.name}”?`}
              consequence={consequence}
              verb="Delete"
              run={() => procedures.delete.mutate({ id: item.id })}
            />
          </li>
        ))}
      </ul>
      <NameForm key={renaming?.id} {...props} item={renaming} onDone={() => setRenaming(undefined)} />
    </Dialog>
  );
}
