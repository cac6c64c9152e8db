"use client";

import { useRouter, useSearchParams } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import type { UseFormReturn } from "react-hook-form";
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
import { managePath, orderPath, payPath } from "@/lib/paths";
import { attendees } from "@/lib/schemas/bookings";
import type { Cart, CartItem } from "@/lib/schemas/carts";
import { line } from "@/lib/schemas/fields";
import { loadChoices } from "../choices";
import { VisitFields } from "../details-fields";
import { useDetailsForm } from "../details-form";
import type { Details, DetailsValues, VisitValues } from "../details-schema";
import { useCarried } from "../here";
import { inTurn } from "../hold";
import { usePortal } from "../portal-context";
import { cartKey } from "./memory";

type ItemValues = Pick<VisitValues, "answers" | "attendees" | "meetingAddress">;
/** By item, so that what is typed stays with it when another is taken out. */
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
  onDone: () => void;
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
  const [api, router, carried, search] = [useApi(), useRouter(), useCarried(), useSearchParams()];
  const [chosen, choose] = useState<string>();
  const paymentMethod = paymentMethods.find((one) => one === chosen) ?? paymentMethods[0];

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

  useEffect(() => {
    for (const { id, fields } of items) {
      if (!whole.getValues(`items.${id}.attendees`))
        whole.setValue(`items.${id}`, { answers: answersInLink(fields, search), attendees: [] });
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
    };
    try {
      const {
        token,
        status,
        bookings: [only, ...others],
      } = await inTurn(() => api.publicCarts.checkOut.mutate(input));
      onDone();
      const page = only && others.length === 0 ? `${managePath(only.token)}?booked` : orderPath(token);
      router.replace(carried(status === "PENDING_PAYMENT" ? payPath(token) : page));
    } catch (error) {
      showRefusal(error);
      throw error;
    }
  }

  const dueNow = paymentMethod === "DEPOSIT" ? cart.deposit : paymentMethod === "ONLINE" ? cart.total : undefined;
  const verb = dueNow ? words.toPayment : needsApproval ? details.request : details.confirm;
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
              <Radios options={options} value={paymentMethod} onChange={choose} />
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
    </Form>
  );
}
