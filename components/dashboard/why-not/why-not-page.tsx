"use client";

import { keepPreviousData, skipToken, useQuery } from "@tanstack/react-query";
import { CalendarSearch } from "lucide-react";
import { parseAsString, useQueryStates } from "nuqs";
import { useState, type ReactNode } from "react";
import { useQueries } from "@/components/api";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { FieldRow, Labelled } from "@/components/ui/field";
import { DateInput, TimeInput } from "@/components/ui/inputs";
import { Notice } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { Empty, Loaded } from "@/components/ui/states";
import type { Customer } from "@/lib/schemas/customers";
import { startTime } from "@/lib/schemas/fields";
import { addDays } from "@/lib/time/days";
import { zoneCity } from "@/lib/time/format";
import { instantOf, localDate } from "@/lib/time/zones";
import { isDate } from "@/lib/url-parsers";
import { useDashboard } from "../context";
import { CustomerPicker } from "../customers/customer-picker";
import { NO_CHOICE, useVisit, VISIT_PARAMS } from "../visit/visit-choice";
import { ServiceAndPlace, VisitOptions } from "../visit/visit-fields";
import { Answer } from "./answer";

const PARAMS = { ...VISIT_PARAMS, date: parseAsString, time: parseAsString.withDefault("10:00") };

function Question(): ReactNode {
  const seesCustomers = useDashboard().can("customers:read");
  const { now } = useDashboard();
  const [params, setParams] = useQueryStates(PARAMS);
  const [customer, setCustomer] = useState<Customer>();
  const set = (changes: Parameters<typeof setParams>[0]) => void setParams(changes);

  const visit = useVisit(params);
  const timeZone = visit?.timeZone ?? "UTC";
  const date = params.date ?? addDays(localDate(now, timeZone), 1);
  const startsAt = isDate(date) && startTime.safeParse(params.time).success && instantOf(date, params.time, timeZone);
  const input = visit && startsAt ? { ...visit.input, startsAt, customerId: customer?.id } : skipToken;
  const query = useQuery(useQueries().availability.explain.queryOptions(input, { placeholderData: keepPreviousData }));
  if (!visit) return null;

  return (
    <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[22rem_minmax(0,40rem)]">
      <Card className="@container space-y-4 p-4 sm:p-5">
        <ServiceAndPlace visit={visit} onChange={set} />
        <FieldRow tight>
          <Labelled label="Date">
            {(wiring) => <DateInput {...wiring} value={date} onChange={(date) => set({ date: date ?? "" })} />}
          </Labelled>
          <Labelled label="Time" hint={`In ${zoneCity(timeZone)}`}>
            {(wiring) => <TimeInput {...wiring} value={params.time} onChange={(time) => set({ time })} />}
          </Labelled>
        </FieldRow>
        {seesCustomers && (
          <CustomerPicker
            label="Customer"
            optional
            hint="To apply their limits."
            value={customer}
            onChange={setCustomer}
          />
        )}
        <VisitOptions visit={visit} choice={params} onChange={set} />
      </Card>
      {startsAt ? (
        <Loaded query={query}>{(explanation) => <Answer explanation={explanation} timeZone={timeZone} />}</Loaded>
      ) : (
        <Notice>Choose a date and a time.</Notice>
      )}
    </div>
  );
}

export function WhyNotPage(): ReactNode {
  const { pathTo, can } = useDashboard();
  return (
    <Page title="Why not this time?" lead="See what keeps a time from customers, and go straight to it.">
      {useVisit(NO_CHOICE) ? (
        <Question />
      ) : (
        <Card>
          <Empty icon={CalendarSearch} title="No service to ask about yet">
            {can("organization:write") && (
              <ButtonLink variant="primary" href={pathTo("start")}>
                Get started
              </ButtonLink>
            )}
          </Empty>
        </Card>
      )}
    </Page>
  );
}
