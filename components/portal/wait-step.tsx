"use client";

import * as z from "zod";
import { useQuery } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useApi, useApiWithFile, useQueries } from "@/components/api";
import { AnswerFields } from "@/components/fields/answer-fields";
import { useHydrated } from "@/components/ui/browser";
import { ButtonLink } from "@/components/ui/button";
import { RadiosField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { useLocale } from "@/components/ui/locale";
import { Notice } from "@/components/ui/notice";
import { waitingContact } from "@/lib/schemas/waitlist";
import { instantOf, localDate, toMillis } from "@/lib/time/zones";
import type { BookableMonth } from "@/server/schedules/bookable-month";
import { useAccountLink } from "./account-link";
import { useChoices } from "./choice-link";
import type { Order } from "./choices";
import { ContactFields } from "./details-fields";
import { customerAnswers } from "./details-schema";
import { useMonthOf, usePortal } from "./portal-context";
import { useRepetition } from "./repeat-choice";
import { tabMemory } from "@/components/ui/tab-memory";
import { prefilled } from "./typed-details";

const PARTS = { morning: ["00:00", "12:00"], afternoon: ["12:00", "24:00"], day: ["00:00", "24:00"] } as const;

/** The parts of the start's day that hold further times, all of them full. */
function fullParts(month: BookableMonth | undefined, startsAt: string, timeZone: string) {
  const date = localDate(startsAt, timeZone);
  return (Object.keys(PARTS) as (keyof typeof PARTS)[]).flatMap((part) => {
    const [from = "", until = ""] = PARTS[part].map((time) => instantOf(date, time, timeZone));
    const isWithin = (start: string) => toMillis(from) <= toMillis(start) && toMillis(start) < toMillis(until);
    const isFull =
      month && month.fullStarts.filter(isWithin).length > 1 && !month.slots.some((slot) => isWithin(slot.startsAt));
    return isFull && isWithin(startsAt) ? [{ part, span: { startsAt: from, endsAt: until } }] : [];
  });
}

/** The time that this tab last asked to wait for. */
const lastAsked = tabMemory("waitlist", () => "");

/** The place that an earlier press gave, whether or not its answer came. */
function usePlaceAfterReload({ visit }: Order, startsAt: string): number | null | undefined {
  const wasAsked = useHydrated() && lastAsked.get() === JSON.stringify([visit, startsAt]);
  const { data } = useQuery(useQueries().account.get.queryOptions(undefined, { enabled: wasAsked }));
  const start = toMillis(startsAt);
  const place = data?.places.find(
    (one) =>
      one.serviceId === visit.serviceIds[0] &&
      one.locationId === visit.locationId &&
      (toMillis(one.startsAt) === start ||
        (toMillis(one.startsAt) < start && start < toMillis(one.endsAt ?? one.startsAt))),
  );
  return wasAsked ? place?.position : undefined;
}

export function WaitStep({ order, startsAt }: { order: Order; startsAt: string }): ReactNode {
  const {
    timeZone,
    visit: {
      serviceIds: [serviceId = ""],
      resourceIds,
      ...visit
    },
  } = order;
  const { storefront, access } = usePortal();
  const [{ questions }, { visitor }, apiWith] = [storefront, access, useApiWithFile()];
  const schema = z.object({
    customer: waitingContact.extend({ answers: customerAnswers(questions, visitor) }),
    part: z.string(),
  });
  const files = {
    upload: (file: File) => apiWith(file).portal.upload.mutate({ portalId: visit.portalId, name: file.name }),
  };
  const {
    words: { waitlist },
    language,
    time,
  } = useLocale();
  const { join } = useApi().waitlist;
  const [{ wait }] = useChoices();
  const accountLink = useAccountLink();
  const { repeat, inputs: repeatInputs } = useRepetition(order, startsAt);
  const [answered, setPosition] = useState<number | null>();
  const found = usePlaceAfterReload(order, startsAt);
  const position = answered === undefined ? found : answered;
  const parts = fullParts(useMonthOf(order, startsAt), startsAt, timeZone);
  const form = useSchemaForm(schema, {
    customer: prefilled(useSearchParams(), visitor, questions).customer,
    part: wait ?? "",
  });

  async function save({ customer, part }: z.output<typeof schema>) {
    const span = parts.find((one) => !repeat && one.part === part)?.span ?? { startsAt };
    lastAsked.set(JSON.stringify([order.visit, startsAt]));
    const joined = await join.mutate({
      ...visit,
      ...span,
      serviceId,
      resourceId: resourceIds?.[0],
      customer,
      repeat,
      language,
    });
    setPosition(joined.position);
  }

  if (position !== undefined) {
    return (
      <>
        <Notice tone="good">
          <p className="font-medium">{waitlist.joined(position ?? 1)}</p>
          <p>{waitlist.lead}</p>
        </Notice>
        <ButtonLink {...accountLink} size="large" autoFocus>
          {waitlist.seePlaces}
        </ButtonLink>
      </>
    );
  }

  const options = [
    { value: "time", label: waitlist.only(time(startsAt, timeZone)) },
    ...parts.map(({ part }) => ({ value: part, label: waitlist.parts[part] })),
  ];
  return (
    <Form form={form} save={save} verb={waitlist.join} look="wide">
      <p className="text-muted">{waitlist.lead}</p>
      {repeatInputs}
      {parts.length > 0 && !repeat && (
        <RadiosField control={form.control} name="part" label={waitlist.which} options={options} />
      )}
      <ContactFields control={form.control} visitor={visitor} requiresEmail emailHint={waitlist.emailHint} />
      <AnswerFields control={form.control} name="customer.answers" fields={questions.customerFields} files={files} />
    </Form>
  );
}
