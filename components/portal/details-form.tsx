"use client";

import { useSearchParams } from "next/navigation";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { type UseFormReturn, useWatch } from "react-hook-form";
import type * as z from "zod";
import { useApi, useApiWithFile } from "@/components/api";
import { CodeField } from "@/components/auth/code-form";
import { AnswerFields, type Files } from "@/components/fields/answer-fields";
import { Button } from "@/components/ui/button";
import { useSchemaForm } from "@/components/ui/form";
import { useLocale } from "@/components/ui/locale";
import { normalizeEmail } from "@/lib/email";
import type { MeetingType } from "@/lib/routing";
import type { Questions } from "@/lib/storefront";
import type { Visitor } from "@/server/sign-in/offers";
import { ContactFields } from "./details-fields";
import { type Details, detailsSchema, type DetailsValues } from "./details-schema";
import { usePortal } from "./portal-context";
import { prefilled, resumed, typedDetails } from "./typed-details";

interface Options {
  meetingType: MeetingType | undefined;
  /** Of the hold or the cart, which an emailed code is bound to. */
  token: () => string;
  more?: z.ZodRawShape;
}

interface DetailsForm {
  form: UseFormReturn<DetailsValues, unknown, Details>;
  visitor: Visitor | null;
  files: Files;
  mustAskForCode: boolean;
  askForCode: () => Promise<void>;
  contactFields: ReactNode;
  codeField: ReactNode;
}

function useRememberedForm(questions: Questions, visitor: Visitor | null, asks: Parameters<typeof detailsSchema>[2]) {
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

/** Who the customer is, and the proof of it, for one booking or a cart. */
export function useDetailsForm(questions: Questions, { meetingType, token, more }: Options): DetailsForm {
  const {
    storefront: { portalId },
    access,
  } = usePortal();
  const {
    words: { details, signIn },
    language,
  } = useLocale();
  const [api, apiWith] = [useApi(), useApiWithFile()];
  const [codeSentTo, setCodeSentTo] = useState<string>();
  // A partner types the customer's details, not their own.
  const visitor = questions.forPartners ? null : access.visitor;
  const form = useRememberedForm(questions, visitor, { needsCode: codeSentTo !== undefined, meetingType, more });
  const { control } = form;
  const email = normalizeEmail(useWatch({ control, name: "customer.email" }) ?? "");
  if (codeSentTo !== undefined && codeSentTo !== email) setCodeSentTo(undefined);
  const files = { upload: (file: File) => apiWith(file).portal.upload.mutate({ portalId, name: file.name }) };

  return {
    ...{ form, visitor, files },
    mustAskForCode: questions.verifiesGuests && !access.required && !visitor?.emailIsProven && !codeSentTo,
    async askForCode() {
      await api.portal.requestCode.mutate({ portalId, email, holdToken: token(), language });
      form.setValue("code", "");
      setCodeSentTo(email);
    },
    contactFields: (
      <>
        <ContactFields
          control={control}
          visitor={visitor}
          requiresEmail={questions.requiresEmail}
          isCalled={meetingType === "TELEPHONE"}
          emailHint={details.emailHint}
        />
        <AnswerFields control={control} name="customer.answers" fields={questions.customerFields} files={files} />
      </>
    ),
    codeField: codeSentTo && (
      <div className="space-y-1 rounded-box bg-ground p-3">
        <CodeField control={control} sent={signIn.sentTo(codeSentTo)} />
        <Button variant="quiet" size="small" className="-ml-2.5" onClick={() => setCodeSentTo(undefined)}>
          {signIn.newCode}
        </Button>
      </div>
    ),
  };
}
