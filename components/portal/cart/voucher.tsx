"use client";

import { TicketPercent, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useOrderWords } from "@/components/orders/amounts";
import { Button } from "@/components/ui/button";
import { Labelled } from "@/components/ui/field";
import { TextInput } from "@/components/ui/inputs";
import { useLocale } from "@/components/ui/locale";
import { Notice } from "@/components/ui/notice";
import { LIMITS } from "@/lib/limits";
import type { Cart } from "@/lib/schemas/carts";
import { useCartChange } from "./change";

export function VoucherBox({ cart: { voucherCode, voucherProblem, takesVouchers, total } }: { cart: Cart }): ReactNode {
  const [{ words }, { explain }] = [useOrderWords(), useLocale()];
  const { change, isPending, problem } = useCartChange();
  const [typed, setTyped] = useState<string>();
  const set = (code: string | null) => change((carts, key) => carts.setVoucher.mutate({ ...key, voucherCode: code }));

  if (voucherCode) {
    return (
      <div className="space-y-2">
        {voucherProblem && <Notice tone="bad">{explain(voucherProblem)}</Notice>}
        <Button variant="quiet" size="small" icon={X} className="-ml-2.5" onClick={() => set(null)}>
          {words.remove(voucherCode)}
        </Button>
      </div>
    );
  }
  if (!takesVouchers || total.amount === 0) return null;
  if (typed === undefined)
    return (
      <Button variant="quiet" size="small" icon={TicketPercent} className="-ml-2.5" onClick={() => setTyped("")}>
        {words.haveVoucher}
      </Button>
    );
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        set(typed);
      }}
    >
      <Labelled label={words.voucher} problem={problem ?? undefined}>
        {(wiring) => (
          <span className="flex gap-2">
            <TextInput
              {...wiring}
              autoFocus
              autoComplete="off"
              autoCapitalize="characters"
              maxLength={LIMITS.voucherCodeLength}
              value={typed}
              onChange={setTyped}
            />
            <Button type="submit" busy={isPending}>
              {words.apply}
            </Button>
          </span>
        )}
      </Labelled>
    </form>
  );
}
