import { parseAsInteger, parseAsString, parseAsStringLiteral, useQueryStates } from "nuqs";
import { useEffect, useState } from "react";
import { LIMITS } from "@/lib/limits";

type Order = "asc" | "desc";

export interface ListState<Sort extends string> {
  /** For the list procedure. */
  input: { search: string | undefined; page: number; sort: Sort; order: Order };
  typed: string;
  change(changes: { search?: string; page?: number; sort?: Sort; order?: Order }): void;
}

const TYPING_PAUSE_MS = 200;

/** The value, once it has stood still for a moment. */
export function useSettled<Value>(value: Value): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}

/** Search, order and page, kept in the address. The first sort is the usual one. */
export function useListState<const Sort extends string>(
  sorts: [Sort, ...Sort[]],
  order: Order = "asc",
): ListState<Sort> {
  const [state, setState] = useQueryStates({
    search: parseAsString.withDefault(""),
    page: parseAsInteger.withDefault(1),
    sort: parseAsStringLiteral<string>(sorts).withDefault(sorts[0]),
    order: parseAsStringLiteral(["asc", "desc"]).withDefault(order),
  });
  const search = useSettled(state.search).trim().slice(0, LIMITS.nameLength) || undefined;
  return {
    input: { search, page: Math.max(1, state.page), sort: state.sort as Sort, order: state.order },
    typed: state.search,
    change: (changes) => void setState({ page: 1, ...changes }),
  };
}
