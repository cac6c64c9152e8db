"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useQueries } from "@/components/api";
import { Button } from "@/components/ui/button";
import { Labelled, type Labelling } from "@/components/ui/field";
import { TextInput } from "@/components/ui/inputs";
import { useSettled } from "@/components/ui/list-state";
import { Loaded } from "@/components/ui/states";
import { Aside } from "@/components/ui/table";
import { LIMITS } from "@/lib/limits";
import type { Customer } from "@/lib/schemas/customers";
import { fullName } from "@/lib/words";
import { contactLine } from "./customer-words";

const SHOWN = 5;

function Who({ customer }: { customer: Customer }): ReactNode {
  return (
    <span className="block min-w-0 flex-1 font-medium">
      {fullName(customer)}
      <Aside>{contactLine(customer)}</Aside>
    </span>
  );
}

interface Props extends Labelling {
  value: Customer | undefined;
  onChange: (customer: Customer | undefined) => void;
  firstSearch?: string;
  exceptId?: string;
}

export function CustomerPicker({ value, onChange, firstSearch = "", exceptId, ...labelling }: Props): ReactNode {
  const [typed, setTyped] = useState(firstSearch.slice(0, LIMITS.nameLength));
  const search = useSettled(typed).trim();
  const options = { enabled: search !== "", placeholderData: keepPreviousData };
  const query = useQuery(useQueries().customers.list.queryOptions({ search, limit: SHOWN + 1 }, options));
  const shown = query.data?.items.filter(({ id }) => id !== exceptId).slice(0, SHOWN) ?? [];
  if (value) {
    return (
      <div className="flex items-center gap-3 rounded-box border px-3 py-2">
        <Who customer={value} />
        <Button autoFocus size="small" aria-label="Change customer" onClick={() => onChange(undefined)}>
          Change
        </Button>
      </div>
    );
  }
  return (
    <div className="space-y-2">
      <Labelled {...labelling}>
        {(wiring) => (
          <TextInput
            {...wiring}
            type="search"
            placeholder="Name, email or phone"
            maxLength={LIMITS.nameLength}
            value={typed}
            onChange={setTyped}
          />
        )}
      </Labelled>
      {search && (
        <Loaded query={query} rows={1}>
          {() => (
            <div aria-live="polite" className="divide-y overflow-hidden rounded-box border">
              {shown.length === 0 && <p className="px-3 py-2 text-muted">No customer matches.</p>}
              {shown.map((customer) => (
                <button
                  key={customer.id}
                  type="button"
                  onClick={() => {
                    onChange(customer);
                    setTyped("");
                  }}
                  className="block w-full px-3 py-2 text-left -outline-offset-2 hover:bg-ground"
                >
                  <Who customer={customer} />
                </button>
              ))}
            </div>
          )}
        </Loaded>
      )}
    </div>
  );
}
