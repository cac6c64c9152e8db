"use client";

import { ArrowUp, Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api";
import { ActionButton } from "@/components/ui/action-button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { createCategoryInput, type CreateCategoryInput } from "@/lib/schemas/services";
import type { Directory } from "@/server/catalog/directory";
import { useDashboard } from "../context";

type Category = Directory["categories"][number];

function CategoryForm({ category, onDone }: { category?: Category; onDone: () => void }): ReactNode {
  const { create, update } = useApi().serviceCategories;
  const form = useSchemaForm(createCategoryInput, { name: category?.name ?? "" });

  async function save(input: CreateCategoryInput) {
    await (category ? update.mutate({ ...input, id: category.id }) : create.mutate(input));
    form.reset();
    onDone();
  }

  return (
    <Form form={form} save={save} verb={category ? "Rename" : "Add category"} onCancel={category && onDone}>
      <TextField
        control={form.control}
        name="name"
        label={category ? "New name" : "New category"}
        autoComplete="off"
        autoFocus={Boolean(category)}
      />
    </Form>
  );
}

export function CategoriesDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { serviceCategories } = useApi();
  const { categories } = useDashboard();
  const [renaming, setRenaming] = useState<Category>();

  function moveUp(category: Category, index: number) {
    const order = categories.toSpliced(index, 1).toSpliced(index - 1, 0, category);
    return Promise.all(order.map(({ id }, position) => serviceCategories.update.mutate({ id, position })));
  }

  return (
    <Dialog title="Categories" lead="The portal lists services under these, in this order." onClose={onClose}>
      <ul className="divide-y rounded-box border empty:hidden">
        {categories.map((category, index) => (
          <li key={category.id} className="flex items-center pr-1.5">
            <button
              type="button"
              title="Rename"
              onClick={() => setRenaming(category)}
              className="min-h-11 min-w-0 flex-1 px-3 text-left font-medium"
            >
              {category.name}
            </button>
            {index > 0 && (
              <ActionButton
                variant="quiet"
                size="icon"
                icon={ArrowUp}
                aria-label={`Move ${category.name} up`}
                run={() => moveUp(category, index)}
              />
            )}
            <ConfirmButton
              variant="quiet"
              size="icon"
              icon={Trash2}
              aria-label={`Delete ${category.name}`}
              question={`Delete “${category.name}”?`}
              consequence="Its services stay, without a category."
              verb="Delete"
              run={() => serviceCategories.delete.mutate({ id: category.id })}
            />
          </li>
        ))}
      </ul>
      <CategoryForm key={renaming?.id} category={renaming} onDone={() => setRenaming(undefined)} />
    </Dialog>
  );
}
