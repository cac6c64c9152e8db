"use client";

import { useRouter, useSearchParams } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { type UseFormReturn, useWatch } from "react-hook-form";
import * as z from "zod";
import { useApi } from "@/components/api";
import { AnswerFields } from "@/components/fields/answer-fields";
import { AttendeeFields } from "@/components/fields/attendee-fields";
import { answersInLink, formAnswers } from "@/components/fields/form-answers";
import { Row, useOrderWords } from "@/components/orders/amounts";
import { deviceTimeZone } from "@/components/ui/browser";
import { Radios } from "@/components/ui/choice-inputs";
import { Labelled } from "@/components/ui/field";
import { TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { useLocale } from "@/components/ui/locale";
import { refusalOf } from "@/lib/failure";
import { attendees } from "@/lib/schemas/bookings";
import type { Cart, CartItem } from "@/lib/schemas/carts";
import { line } from "@/lib/schemas/fields";
import { useAlreadyBooked } from "../already-booked";
import { loadChoices } from "../choices";
import { VisitFields } from "../details-fields";
import { useDetailsForm } from "../details-form";
import type { Details, DetailsValues, ItemValues } from "../details-schema";
import { inTurn } from "../hold";
import { usePortal } from "../portal-context";
import { cartKey } from "./memory";

type Values = DetailsValues & { items: Record<string, ItemValues> };

function itemSchema({ fields, meetingType }: CartItem) {
  return z.object({
    answers: formAnswers(fields),
    attendees: attendees.optional(),
    ...(meetingType === "OFFSITE" && { meetingAddress: line().min(1) }),
  });
}

interface Props {
  cart: Cart;
  onLost: (reasons: Record<string, string>) => void;
  onDone: (orderToken: string) => void;
}

export function Checkout({ cart: { items, paymentMethods, ...cart }, onLost, onDone }: Props): ReactNode {
  const { storefront } = usePortal();
  const {
    portalId,
    questions: { allowsAttendees, needsApproval },
  } = storefront;
  const [
    { words, amount },
    {
      language,
      list,
      instant,
      words: { details, portal },
    },
  ] = [useOrderWords(), useLocale()];
  const [api, router, search] = [useApi(), useRouter(), useSearchParams()];

  const asked = items.filter(
    (item) => !item.seriesId || items.find(({ seriesId }) => seriesId === item.seriesId) === item,
  );
  const questions = { ...storefront.questions, fields: cart.fields, allowsAttendees: false };
  const meetingType = items.find((item) => item.meetingType === "TELEPHONE")?.meetingType;
  const more = {
    items: z
      .object(Object.fromEntries(asked.map((item) => [item.id, itemSchema(item).prefault({ answers: {} })])))
      .prefault({}),
  };
  const { form, files, mustAskForCode, askForCode, contactFields, codeField } = useDetailsForm(questions, {
    meetingType,
    more,
    token: () => cartKey(portalId).token,
  });
  const whole = form as unknown as UseFormReturn<Values>;
  // In the form, so that it is remembered with the rest.
  const chosen = useWatch({ control: form.control, name: "paymentMethod" });
  const paymentMethod = paymentMethods.find((one) => one === chosen) ?? paymentMethods[0];
  const offers = storefront.branches.flatMap((branch) => branch.offers);
  const hasSeats = items.some(({ serviceIds }) =>
    offers.some(({ serviceId, maxSeats }) => maxSeats > 1 && serviceIds.includes(serviceId)),
  );
  const alreadyBooked = useAlreadyBooked(
    form.control,
    items.map(({ id, name }) => [id, name]),
    hasSeats,
  );

  useEffect(() => {
    for (const { id, fields } of items) {
      const typed: ItemValues | undefined = whole.getValues(`items.${id}`);
      for (const [key, value] of Object.entries(answersInLink(fields, search))) {
        if (typed?.answers?.[key] === undefined) whole.setValue(`items.${id}.answers.${key}`, value);
      }
    }
  }, [items, search, whole]);

  function showRefusal(error: unknown) {
    const { code, details: problems } = refusalOf(error);
    if (code === "TERMS_CHANGED" || code === "VALIDATION_ERROR" || code === "SIGN_IN_REQUIRED") router.refresh();
    const placed = problems.flatMap(({ field, message }) => {
      const [, index, rest = ""] = /^bookings\.(\d+)\.?(.*)/.exec(field) ?? [];
      const item = items[Number(index)];
      return item ? { id: item.id, rest, message } : [];
    });
    const isOfTime = ({ rest }: { rest: string }) => rest === "startsAt" || rest === "";
    onLost(Object.fromEntries(placed.filter(isOfTime).map(({ id, message }) => [id, message])));
    for (const { id, rest, message } of placed.filter((one) => !isOfTime(one)))
      whole.setError(`items.${id}.${rest}` as `items.${string}`, { message });
  }

  async function order(values: Details) {
    if (mustAskForCode) return askForCode();
    const {
      customer,
      code,
      answers,
      acceptedIds,
      notes,
      items: given,
    } = values as Details & { items: Record<string, ItemValues> };
    const bookings = asked.map(({ id, mainItemId }) => ({
      ...given[id],
      itemId: id,
      notes: mainItemId ? undefined : notes,
    }));
    const isRemote = items.every((item) => item.meetingType === "ONLINE" || item.meetingType === "TELEPHONE");
    const timeZone = loadChoices(Object.fromEntries(search)).zone ?? (isRemote ? deviceTimeZone() : undefined);
    const input = {
      ...cartKey(portalId),
      customer,
      code,
      answers,
      acceptedIds,
      bookings,
      language,
      timeZone,
      paymentMethod,
      expectedTotal: cart.total,
      refuseDuplicate: alreadyBooked.refuseDuplicate,
    };
    try {
      onDone((await inTurn(() => api.publicCarts.checkOut.mutate(input))).token);
    } catch (error) {
      if (refusalOf(error).code === "ALREADY_BOOKED") return alreadyBooked.tell();
      showRefusal(error);
      throw error;
    }
  }

  const dueNow = paymentMethod === "DEPOSIT" ? cart.deposit : paymentMethod === "ONLINE" ? cart.total : undefined;
  const verb = alreadyBooked.verb ?? (dueNow ? words.toPayment : needsApproval ? details.request : details.confirm);
  const options = paymentMethods.map((value) => ({ value, label: words.methods[value] }));
  return (
    <Form form={form} save={order} verb={mustAskForCode ? details.sendCode : verb} look="wide">
      {contactFields}
      {asked.map(({ id, fields, serviceNames, startsAt, timeZone, mainItemId, meetingType: how }) => {
        const hasAttendees = allowsAttendees && !mainItemId;
        if (fields.every(({ hidden }) => hidden) && !hasAttendees && how !== "OFFSITE") return null;
        return (
          <fieldset key={id} className="min-w-0 space-y-4">
            {asked.length > 1 && (
              <legend className="font-semibold">
                {list(serviceNames)}, {instant(startsAt, timeZone, { width: "short", year: false })}
              </legend>
            )}
            {how === "OFFSITE" && (
              <TextField
                control={form.control}
                name={`items.${id}.meetingAddress` as "meetingAddress"}
                label={portal.address}
                autoComplete="street-address"
              />
            )}
            <AnswerFields control={whole.control} name={`items.${id}.answers`} fields={fields} files={files} />
            {hasAttendees && <AttendeeFields control={whole.control} within={`items.${id}.`} />}
          </fieldset>
        );
      })}
      <VisitFields control={form.control} questions={questions} meetingType={undefined} files={files} />
      {cart.total.amount > 0 && (
        <Labelled group label={words.method}>
          {() =>
            options.length > 1 ? (
              <Radios
                options={options}
                value={paymentMethod}
                onChange={(method) => form.setValue("paymentMethod", method)}
              />
            ) : (
              <p>{options[0]?.label}</p>
            )
          }
        </Labelled>
      )}
      {dueNow && (
        <Row label={words.dueNow} look="strong">
          {amount(dueNow)}
        </Row>
      )}
      {codeField}
      {alreadyBooked.notice}
    </Form>
  );
}
