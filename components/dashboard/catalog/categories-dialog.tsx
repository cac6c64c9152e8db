"use client";

import { ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import { ActionButton } from "@/components/ui/action-button";
import { useDashboard } from "../context";
import { NamesDialog } from "../names-dialog";

export function CategoriesDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { serviceCategories } = useApi();
  const { categories } = useDashboard();

  function moveUp(id: string, index: number) {
    const order = categories
      .map((category) => category.id)
      .toSpliced(index, 1)
      .toSpliced(index - 1, 0, id);
    return Promise.all(order.map((id, position) => serviceCategories.update.mutate({ id, position })));
  }

  return (
    <NamesDialog
      title="Categories"
      lead="The portal lists services under these, in this order."
      noun="category"
      consequence="Its services stay, without a category."
      items={categories}
      procedures={serviceCategories}
      action={({ id, name }, index) =>
        index > 0 && (
          <ActionButton
            variant="quiet"
            size="icon"
            icon={ArrowUp}
            aria-label={`Move ${name} up`}
            run={() => moveUp(id, index)}
          />
        )
      }
      onClose={onClose}
    />
  );
}
