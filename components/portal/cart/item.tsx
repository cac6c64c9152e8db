"use client";

import clsx from "clsx";
import { Plus, Trash2, UserPlus, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { AddOnChoice } from "@/components/orders/add-on-choice";
import { Lines, useOrderWords } from "@/components/orders/amounts";
import { CancellationTerms } from "@/components/orders/cancellation-terms";
import { Button, IconButton } from "@/components/ui/button";
import { Labelled } from "@/components/ui/field";
import { TextInput } from "@/components/ui/inputs";
import { useLocale } from "@/components/ui/locale";
import { Notice } from "@/components/ui/notice";
import { When } from "@/components/ui/when";
import { LIMITS } from "@/lib/limits";
import type { CartItem } from "@/lib/schemas/carts";
import type { AddOnChoices } from "@/lib/schemas/pricing";
import { usePortal } from "../portal-context";
import { useCartChange } from "./change";

function ForWhom({ name, onChange }: { name: string | null; onChange: (name: string) => void }): ReactNode {
  const { words } = useOrderWords();
  const [typed, setTyped] = useState(name);
  if (typed === null)
    return (
      <Button variant="quiet" size="small" icon={UserPlus} className="-ml-2.5" onClick={() => setTyped("")}>
        {words.forOther}
      </Button>
    );
  return (
    <Labelled label={words.forWhom}>
      {(wiring) => (
        <TextInput
          {...wiring}
          autoFocus={name === null}
          autoComplete="off"
          maxLength={LIMITS.nameLength}
          value={typed}
          onChange={setTyped}
          onBlur={() => typed !== (name ?? "") && onChange(typed)}
        />
      )}
    </Labelled>
  );
}

interface Props {
  item: CartItem;
  /** All of its series, on the first date. */
  seriesIds: string[];
  /** Why the checkout could not get its time. */
  lost: string | undefined;
}

export function Item({ item, seriesIds, lost }: Props): ReactNode {
  const { id: itemId, mainItemId, timeZone, addOns, linkable } = item;
  const [
    { words },
    {
      list,
      money,
      explain,
      instant,
      words: { portal },
    },
  ] = [useOrderWords(), useLocale()];
  const { branches } = usePortal().storefront;
  const { change, problem } = useCartChange();
  // Shown at once, before the server has priced it.
  const [wished, setWished] = useState<AddOnChoices>();
  const [name, refusal] = [list(item.serviceNames), item.problem ?? lost];
  const remove = (itemIds: string[]) => change((carts, key) => carts.remove.mutate({ ...key, itemIds }));

  function choose(chosen: AddOnChoices) {
    setWished(chosen);
    change(
      (carts, key) => carts.edit.mutate({ ...key, itemId, addOns: chosen }),
      () => setWished(undefined),
    );
  }

  return (
    <li className={clsx("space-y-2 p-3", mainItemId && "pl-8")}>
      <div className="flex items-start gap-2">
        <div className="min-w-0 flex-1">
          <h3 className="font-semibold">
            {[
              name,
              item.seats > 1 && portal.people(item.seats),
              branches.length > 1 && !mainItemId && item.locationName,
            ]
              .filter(Boolean)
              .join(" · ")}
          </h3>
          {!mainItemId && (
            <p>
              <When span={item} timeZone={timeZone} />
              <span className="block text-muted">{list(item.resourceNames)}</span>
            </p>
          )}
        </div>
        <IconButton
          icon={X}
          label={words.remove(`${name}, ${instant(item.startsAt, timeZone)}`)}
          className="-mt-1.5 -mr-1.5"
          onClick={() => remove([itemId])}
        />
      </div>
      {refusal ? (
        <Notice tone="bad">{explain(refusal)}</Notice>
      ) : (
        !item.isHeld && <Notice tone="warning">{words.notHeld}</Notice>
      )}
      <AddOnChoice
        offers={addOns}
        value={wished ?? addOns.flatMap(({ id, quantity }) => (quantity > 0 ? { id, quantity } : []))}
        onChange={choose}
      />
      {linkable.map(({ id: serviceId, name: linked, price }) => (
        <Button
          key={serviceId}
          size="small"
          icon={Plus}
          className="mr-2 max-w-full"
          onClick={() => change((carts, key) => carts.link.mutate({ ...key, itemId, serviceId }))}
        >
          <span className="truncate">
            {words.add(linked)}
            {price && ` · ${money(price)}`}
          </span>
        </Button>
      ))}
      <div className="space-y-1 border-t border-dashed pt-2 empty:hidden">
        <Lines lines={item.lines} />
        <CancellationTerms {...item} />
      </div>
      {!mainItemId && (
        <ForWhom
          name={item.name}
          onChange={(typed) => change((carts, key) => carts.edit.mutate({ ...key, itemId, name: typed }))}
        />
      )}
      {seriesIds.length > 1 && (
        <Button variant="quiet" size="small" icon={Trash2} onClick={() => remove(seriesIds)}>
          {words.removeSeries}
        </Button>
      )}
      {problem && <Notice tone="bad">{problem}</Notice>}
    </li>
  );
}
