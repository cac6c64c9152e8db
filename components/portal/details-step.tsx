"use client";

import { Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { useApi } from "@/components/api";
import { useOrderWords } from "@/components/orders/amounts";
import { Button } from "@/components/ui/button";
import { Form } from "@/components/ui/form";
import { Tick } from "@/components/ui/inputs";
import { useFailureWords, useLocale } from "@/components/ui/locale";
import { Notice } from "@/components/ui/notice";
import { joinFields } from "@/lib/custom-fields";
import { refusalOf, ShownError } from "@/lib/failure";
import type { PathsAfterBooking } from "@/server/bookings/customer-view";
import { useAlreadyBooked } from "./already-booked";
import { useAddToCart } from "./cart/add-step";
import type { Order } from "./choices";
import { VisitFields } from "./details-fields";
import { useDetailsForm } from "./details-form";
import type { Details } from "./details-schema";
import { holdToken, inTurn, useHold } from "./hold";
import { Booked, HoldStatus } from "./hold-status";
import { usePortal } from "./portal-context";
import { useRepetition } from "./repeat-choice";

export function DetailsStep({ order, startsAt }: { order: Order; startsAt: string }): ReactNode {
  const { visit, timeZone, offers, meetingType } = order;
  const { storefront, isPreview } = usePortal();
  const { words, language, duration } = useLocale();
  const [api, router] = [useApi(), useRouter()];
  const repetition = useRepetition(order, startsAt);
  const { repeat, occurrences, inputs: repeatInputs } = repetition;
  const adding = useAddToCart({ order, startsAt }, repetition);
  const hold = useHold(visit, startsAt, !isPreview);
  const [
    {
      words: { orMore },
    },
    describe,
  ] = [useOrderWords(), useFailureWords()];
  const clashes = occurrences.filter(({ reason }) => reason);
  const [waits, setWaits] = useState(false);
  const [answer, setAnswer] = useState<PathsAfterBooking>();
  const [unfinished, setUnfinished] = useState<string>();

  const fields = joinFields([storefront.questions.fields, ...offers.map((offer) => offer.fields)]);
  const questions = { ...storefront.questions, fields };
  const { form, visitor, files, mustAskForCode, askForCode, contactFields, codeField } = useDetailsForm(questions, {
    meetingType,
    token: holdToken.get,
  });
  const alreadyBooked = useAlreadyBooked(form.control, [visit, startsAt, repeat], order.maxSeats > 1);

  // A session that has run out brings the sign-in step back.
  const signedOut = hold.state === "refused" && refusalOf(hold.error).code === "SIGN_IN_REQUIRED";
  useEffect(() => (signedOut ? router.refresh() : undefined), [signedOut, router]);

  const mayWait =
    visitor && offers.length === 1 && offers[0]?.hasWaitlist && clashes.some(({ reason }) => reason === "BOOKED_OUT");

  /** Before the booking, so that a refusal is shown while the form is still there. Joining twice does no harm. */
  async function waitForFullDates({ customer }: Details) {
    const {
      serviceIds: [serviceId = ""],
      resourceIds: [resourceId] = [],
      ...rest
    } = visit;
    const wish = { ...rest, serviceId, resourceId, startsAt, repeat, language, holdToken: holdToken.get() };
    await api.waitlist.join.mutate({ ...wish, customer: { ...customer, email: customer.email ?? "" } });
  }

  async function book(details: Details) {
    if (isPreview) throw new ShownError("This is a preview, so nothing is booked.");
    if (mustAskForCode) return askForCode();
    if (mayWait && waits) await waitForFullDates(details);
    try {
      const input = {
        ...visit,
        ...details,
        repeat,
        skipClashes: clashes.length > 0,
        startsAt,
        timeZone,
        language,
        holdToken: holdToken.get(),
        refuseDuplicate: alreadyBooked.refuseDuplicate,
      };
      setAnswer(await inTurn(() => api.portal.book.mutate(input)));
    } catch (error) {
      const { code, reason } = refusalOf(error);
      if (code === "ALREADY_BOOKED") return alreadyBooked.tell();
      // The merchant may have changed the form while it was being filled in.
      if (code === "TERMS_CHANGED" || code === "VALIDATION_ERROR") router.refresh();
      // Another time is no help to someone who has reached their limit.
      const isTaken = code === "SLOT_UNAVAILABLE" && !repeat && reason !== "CUSTOMER_LIMIT";
      if (!isTaken && code !== "SIGN_IN_REQUIRED") throw error;
      hold.lose(error);
    }
  }

  function addToCart() {
    // A file that is still on its way would be left behind.
    const waitsFor = document.querySelector<HTMLElement>("[data-unfinished]")?.dataset.unfinished;
    setUnfinished(waitsFor);
    if (!waitsFor) adding.add();
  }

  const booked = hold.state === "booked" ? hold.paths : answer;
  if (booked) return <Booked paths={booked} />;

  const { details } = words;
  const cancelNotice = Math.max(...offers.map((offer) => offer.cancelNoticeMinutes));
  const verb = alreadyBooked.verb ?? (questions.needsApproval ? details.request : details.confirm);
  return (
    <>
      {!isPreview && !(adding.isPending && hold.state === "refused") && (
        <HoldStatus hold={hold} order={order} startsAt={startsAt} />
      )}
      <Form form={form} save={book} verb={mustAskForCode ? details.sendCode : verb} look="wide">
        {repeatInputs}
        {clashes.length > 0 && (
          <Notice tone="warning">
            {words.series.clashes(occurrences.length - clashes.length, occurrences.length)}
          </Notice>
        )}
        {mayWait && <Tick label={words.series.wait} value={waits} onChange={setWaits} />}
        {contactFields}
        <VisitFields control={form.control} questions={questions} meetingType={meetingType} files={files} />
        {cancelNotice > 0 && <p className="text-muted">{details.cancelPolicy(duration(cancelNotice))}</p>}
        {codeField}
        {alreadyBooked.notice}
      </Form>
      {storefront.hasCart && !isPreview && (
        <Button variant="quiet" icon={Plus} className="-mt-2 w-full" busy={adding.isPending} onClick={addToCart}>
          {orMore}
        </Button>
      )}
      {unfinished && <Notice tone="bad">{unfinished}</Notice>}
      {adding.error && <Notice tone="bad">{describe(adding.error)}</Notice>}
    </>
  );
}
