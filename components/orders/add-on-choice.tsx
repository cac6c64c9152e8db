"use client";

import type { ReactNode } from "react";
import { Select, Tick } from "@/components/ui/inputs";
import { useLocale } from "@/components/ui/locale";
import type { AddOnChoices, AddOnOffer } from "@/lib/schemas/pricing";

interface Props {
  offers: AddOnOffer[];
  value: AddOnChoices | undefined;
  onChange: (value: AddOnChoices) => void;
}

export function AddOnChoice({ offers, value = [], onChange }: Props): ReactNode {
  const { money } = useLocale();
  const set = (id: string, quantity: number) =>
    onChange([...value.filter((one) => one.id !== id), ...(quantity > 0 ? [{ id, quantity }] : [])]);
  return offers.map(({ id, name, description, price, maxQuantity }) => {
    const quantity = value.find((one) => one.id === id)?.quantity ?? 0;
    const counts = Array.from({ length: maxQuantity }, (_, index) => ({
      value: String(index + 1),
      label: `${index + 1} ×`,
    }));
    return (
      <div key={id} className="flex items-start justify-between gap-3">
        <Tick
          label={
            <>
              {name} <span className="text-muted">· {money(price)}</span>
            </>
          }
          hint={description}
          value={quantity > 0}
          onChange={(isWanted) => set(id, Number(isWanted))}
        />
        {quantity > 0 && maxQuantity > 1 && (
          <Select
            aria-label={name}
            className="w-20 shrink-0"
            options={counts}
            value={String(quantity)}
            onChange={(count) => set(id, Number(count))}
          />
        )}
      </div>
    );
  });
}
