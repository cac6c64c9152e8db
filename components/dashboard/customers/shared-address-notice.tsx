"use client";

import { skipToken, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { Notice } from "@/components/ui/notice";
import type { Customer } from "@/lib/schemas/customers";
import { fullName, listOf } from "@/lib/words";

export function SharedAddressNotice({ customer: { id, email } }: { customer: Customer }): ReactNode {
  const { data } = useQuery(useQueries().customers.list.queryOptions(email ? { email: [email] } : skipToken));
  const others = data?.items.filter((one) => one.id !== id) ?? [];
  if (others.length === 0) return null;
  return (
    <Notice>
      This address is also on the record of {listOf(others.map(fullName))}. Merge them if they are the same person.
    </Notice>
  );
}
