"use client";

import { parseAsString, useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { optionsOf, Select } from "@/components/ui/inputs";
import type { CustomerFilters } from "@/lib/schemas/customers";
import { useDashboard } from "../context";
import { AnswerFilter } from "../fields/answer-filter";

const PARAMS = { community: parseAsString, type: parseAsString, answer: parseAsString };

/** What the address narrows the list by, apart from the search. */
export function useCustomerFilters(): Omit<CustomerFilters, "search"> {
  const [{ community, type, answer }] = useQueryStates(PARAMS);
  return {
    communityId: community ? [community] : undefined,
    customerTypeId: type ? [type] : undefined,
    answer: answer ?? undefined,
  };
}

export function CustomerFilterFields({ onChange }: { onChange: () => void }): ReactNode {
  const { communities, customerTypes, organization } = useDashboard();
  const [params, setParams] = useQueryStates(PARAMS);
  const bind = (name: keyof typeof PARAMS) => ({
    value: params[name],
    onChange(value: string | null) {
      void setParams({ [name]: value });
      onChange();
    },
  });
  const className = "min-w-32 flex-1 sm:max-w-48";
  return (
    <>
      {(communities.length > 0 || params.community) && (
        <Select
          aria-label="Community"
          className={className}
          none="Any community"
          options={optionsOf(communities)}
          {...bind("community")}
        />
      )}
      {(customerTypes.length > 0 || params.type) && (
        <Select
          aria-label="Type"
          className={className}
          none="Any type"
          options={optionsOf(customerTypes)}
          {...bind("type")}
        />
      )}
      <AnswerFilter fields={organization.customerFields} {...bind("answer")} />
    </>
  );
}
