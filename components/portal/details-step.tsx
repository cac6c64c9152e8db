"use client";

import { useRouter, useSearchParams } from "next/navigation";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { useWatch } from "react-hook-form";
import { useApi, useApiWithFile } from "@/components/api";
import { CodeField } from "@/components/auth/code-form";
import { AnswerFields } from "@/components/fields/answer-fields";
import { Button } from "@/components/ui/button";
import { Form, useSchemaForm } from "@/components/ui/form";
import { Tick } from "@/components/ui/inputs";
import { useLocale } from "@/components/ui/locale";
import { Notice } from "@/components/ui/notice";
import { joinFields } from "@/lib/custom-fields";
import { refusalOf, ShownError } from "@/lib/failure";
import type { Questions } from "@/lib/storefront";
import type { Visitor } from "@/server/sign-in/offers";
import type { Order } from "./choices";
import { ContactFields, VisitFields } from "./details-fields";
import { type Details, detailsSchema } from "./details-schema";
import { useCarried } from "./here";
import { holdToken, inTurn, useHold } from "./hold";
import { HoldStatus } from "./hold-status";
import { usePortal } from "./portal-context";
import { useRepetition } from "./repeat-choice";
import { prefilled, resumed, typedDetails } from "./typed-details";

function useDetailsForm(questions: Questions, visitor: Visitor | null, asks: Parameters<typeof detailsSchema>[2]) {
  const { access, isPreview } = usePortal();
  const [first] = useState(prefilled(useSearchParams(), visitor, questions));
  const form = useSchemaForm(detailsSchema(questions, visitor, asks), first);
  const by = access.visitor?.userId ?? null;
  const resume = useEffectEvent(() => {
    const typed = typedDetails.get();
    if (typed && typed.by === by) form.reset(resumed(typed.details, first, visitor, questions));
  });

  useEffect(() => {
    if (isPreview) return;
    resume();
    return form.subscribe({
      formState: { values: true },
      callback: ({ values }) => typedDetails.set({ by, details: values }),
    });
  }, [form, by, isPreview]);
  return form;
}

export function DetailsStep({ order, startsAt }: { order: Order; startsAt: string }): ReactNode {
  const { visit, timeZone, offers, meetingType } = order;
  const { storefront, access, isPreview } = usePortal();
  const { portalId } = storefront;
  const { words, language, duration } = useLocale();
  const [api, apiWith, router, carried] = [useApi(), useApiWithFile(), useRouter(), useCarried()];
  const hold = useHold(visit, startsAt, !isPreview);
  const { repeat, occurrences, inputs: repeatInputs } = useRepetition(order, startsAt);
  const clashes = occurrences.filter(({ reason }) => reason);
  const [waits, setWaits] = useState(false);
  const [booked, setBooked] = useState(false);
  const [codeSentTo, setCodeSentTo] = useState<string>();

  const fields = joinFields([storefront.questions.fields, ...offers.map((offer) => offer.fields)]);
  const questions = { ...storefront.questions, fields };
  // A partner types the customer's details, not their own.
  const visitor = questions.forPartners ? null : access.visitor;
  const form = useDetailsForm(questions, visitor, { needsCode: codeSentTo !== undefined, meetingType });
  const { control } = form;
  const email = useWatch({ control, name: "customer.email" })?.trim().toLowerCase();
  if (codeSentTo !== undefined && codeSentTo !== email) setCodeSentTo(undefined);
  const mustAskForCode = questions.verifiesGuests && !access.required && !visitor?.emailIsProven && !codeSentTo;

  // A session that has run out brings the sign-in step back.
  const signedOut = hold.state === "refused" && refusalOf(hold.error).code === "SIGN_IN_REQUIRED";
  useEffect(() => (signedOut ? router.refresh() : undefined), [signedOut, router]);
  useEffect(() => (booked ? typedDetails.forget() : undefined), [booked]);

  async function askForCode() {
    await api.portal.requestCode.mutate({ portalId, email: email ?? "", holdToken: holdToken.get(), language });
    form.setValue("code", "");
    setCodeSentTo(email);
  }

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
      };
      const { managePath } = await inTurn(() => api.portal.book.mutate(input));
      setBooked(true);
      holdToken.forget();
      router.replace(carried(`${managePath}?booked`));
    } catch (error) {
      const { code, reason } = refusalOf(error);
      // The merchant may have changed the form while it was being filled in.
      if (code === "TERMS_CHANGED" || code === "VALIDATION_ERROR") router.refresh();
      // Another time is no help to someone who has reached their limit.
      const isTaken = code === "SLOT_UNAVAILABLE" && !repeat && reason !== "CUSTOMER_LIMIT";
      if (!isTaken && code !== "SIGN_IN_REQUIRED") throw error;
      hold.lose(error);
    }
  }

  if (booked) return <Notice tone="good">{words.details.booked}</Notice>;

  const { details, signIn } = words;
  const files = { upload: (file: File) => apiWith(file).portal.upload.mutate({ portalId, name: file.name }) };
  const cancelNotice = Math.max(...offers.map((offer) => offer.cancelNoticeMinutes));
  const verb = questions.needsApproval ? details.request : details.confirm;
  return (
    <>
      {!isPreview && <HoldStatus hold={hold} order={order} startsAt={startsAt} />}
      <Form form={form} save={book} verb={mustAskForCode ? details.sendCode : verb} look="wide">
        {repeatInputs}
        {clashes.length > 0 && (
          <Notice tone="warning">
            {words.series.clashes(occurrences.length - clashes.length, occurrences.length)}
          </Notice>
        )}
        {mayWait && <Tick label={words.series.wait} value={waits} onChange={setWaits} />}
        <ContactFields
          control={control}
          visitor={visitor}
          requiresEmail={questions.requiresEmail}
          isCalled={meetingType === "TELEPHONE"}
          emailHint={details.emailHint}
        />
        <AnswerFields control={control} name="customer.answers" fields={questions.customerFields} files={files} />
        <VisitFields control={control} questions={questions} meetingType={meetingType} files={files} />
        {cancelNotice > 0 && <p className="text-muted">{details.cancelPolicy(duration(cancelNotice))}</p>}
        {codeSentTo && (
          <div className="space-y-1 rounded-box bg-ground p-3">
            <CodeField control={control} sent={signIn.sentTo(codeSentTo)} />
            <Button variant="quiet" size="small" className="-ml-2.5" onClick={() => setCodeSentTo(undefined)}>
              {signIn.newCode}
            </Button>
          </div>
        )}
      </Form>
    </>
  );
}
