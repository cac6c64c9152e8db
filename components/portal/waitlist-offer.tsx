"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useApi, useApiWithFile } from "@/components/api";
import { Lines, Row, Sums, useOrderWords } from "@/components/orders/amounts";
import { CancellationTerms } from "@/components/orders/cancellation-terms";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { TextField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { useLocale } from "@/components/ui/locale";
import { Notice } from "@/components/ui/notice";
import { refusalOf } from "@/lib/failure";
import type { VisitDetails } from "@/lib/schemas/portal-booking";
import { isViewToken } from "@/lib/view-links";
import type { OfferView } from "@/server/waitlist/offer-view";
import { BookingFacts } from "./booking-facts";
import { BrandedCard } from "./brand";
import { VisitFields } from "./details-fields";
import { visitSchema } from "./details-schema";
import { nextPathOf, useCarried } from "./here";
import { Nothing } from "./nothing";
import { ViewOnly } from "./view-only";

export function WaitlistOffer({ token, offer }: { token: string; offer: OfferView }): ReactNode {
  const { questions, shownTimeZone, meetingType, cost } = offer;
  const { words, amount } = useOrderWords();
  const {
    words: { waitlist, details, portal },
    language,
    instant,
  } = useLocale();
  const [api, apiWith, router, carried] = [useApi(), useApiWithFile(), useRouter(), useCarried()];
  const [outcome, setOutcome] = useState<"booked" | "declined">();
  const form = useSchemaForm(visitSchema(questions, meetingType), {
    meetingAddress: "",
    notes: "",
    answers: {},
    attendees: [],
    accepted: {},
  });
  const files = { upload: (file: File) => apiWith(file).offer.upload.mutate({ token, name: file.name }) };

  async function accept(given: VisitDetails) {
    try {
      const paths = await api.offer.accept.mutate({ ...given, token, language });
      setOutcome("booked");
      router.replace(carried(nextPathOf(paths)));
    } catch (error) {
      // The terms may have changed, or the offer run out.
      if (refusalOf(error).code) router.refresh();
      throw error;
    }
  }

  if (outcome === "declined") return <Nothing title={waitlist.declined} />;
  return (
    <BrandedCard branding={offer.branding}>
      <header className="space-y-1">
        <p className="font-medium text-muted">{offer.organizationName}</p>
        <h1 className="text-lg font-semibold tracking-tight">{waitlist.offered}</h1>
        <p className="text-muted">{waitlist.heldUntil(instant(offer.expiresAt, shownTimeZone, { year: false }))}</p>
      </header>
      <div className="border-y py-6">
        <BookingFacts booking={{ ...offer, price: cost ? null : offer.price }} />{" "}
      </div>
      {cost && (
        <div className="space-y-1">
          <Lines lines={cost.lines} />
          <Sums totals={cost} />
          {cost.dueNow && (
            <Row label={cost.dueNow.amount < cost.total.amount ? words.depositDue : words.dueNow} look="strong">
              {amount(cost.dueNow)}
            </Row>
          )}
          <CancellationTerms {...cost} startsAt={offer.startsAt} />
        </div>
      )}
      {isViewToken(token) ? (
        <ViewOnly />
      ) : outcome === "booked" ? (
        <Notice tone="good">{details.booked}</Notice>
      ) : (
        <div className="space-y-2">
          <Form
            form={form}
            save={accept}
            verb={cost?.dueNow ? words.toPayment : questions.needsApproval ? details.request : details.confirm}
            look="wide"
          >
            {meetingType === "TELEPHONE" && (
              <TextField
                control={form.control}
                name="meetingPhone"
                label={portal.numberToCall}
                type="tel"
                autoComplete="tel"
              />
            )}
            <VisitFields control={form.control} questions={questions} meetingType={meetingType} files={files} />
          </Form>
          <ConfirmButton
            variant="quiet"
            size="large"
            className="w-full"
            question={waitlist.declineQuestion}
            consequence={waitlist.declineConsequence}
            verb={waitlist.declineVerb}
            run={() => api.offer.decline.mutate({ token }).then(() => setOutcome("declined"))}
          >
            {waitlist.decline}
          </ConfirmButton>
        </div>
      )}
    </BrandedCard>
  );
}
