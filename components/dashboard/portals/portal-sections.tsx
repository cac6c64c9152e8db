"use client";

import { Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { useFieldArray, useWatch } from "react-hook-form";
import { useDashboard } from "@/components/dashboard/context";
import { ANSWERS_STAY, FieldsField } from "@/components/dashboard/fields/fields-editor";
import { PictureField } from "@/components/dashboard/files";
import { LabelsField } from "@/components/dashboard/labelling";
import { Button } from "@/components/ui/button";
import { ColorField } from "@/components/ui/color-field";
import { FieldRow, Folded } from "@/components/ui/field";
import {
  LinesField,
  NumberField,
  SelectField,
  TextAreaField,
  TextField,
  TickField,
  TicksField,
} from "@/components/ui/fields";
import { optionsOf } from "@/components/ui/inputs";
import { Notice } from "@/components/ui/notice";
import { LIMITS } from "@/lib/limits";
import { AUTHENTICATION_TYPES, METHOD_NAMES } from "@/lib/sign-in";
import { CrmField } from "./crm-field";
import type { PortalSectionProps } from "./portal-draft";
import { SignInWarning } from "./sign-in-warning";

const SIGN_IN_TYPES = AUTHENTICATION_TYPES.map((value) => ({
  value,
  label: value === "NONE" ? "Nothing: guests can book" : `Signing in with ${METHOD_NAMES[value]}`,
}));

export function OfferSection({ control }: PortalSectionProps): ReactNode {
  const { services, locations, customerTypes } = useDashboard();
  const chosenIds = useWatch({ control, name: "serviceIds" });
  const online = services.filter(({ id, bookableOnline }) => bookableOnline || chosenIds?.includes(id));
  return (
    <Folded title="Services and locations" summary="What can be booked here">
      <TicksField
        control={control}
        name="serviceIds"
        label="Services"
        options={optionsOf(online)}
        empty="No service can be booked online yet."
        hint="With none ticked, it offers all of them, also those to come."
      />
      <TicksField
        control={control}
        name="locationIds"
        label="Locations"
        options={optionsOf(locations)}
        empty="There is no location yet."
        hint="With none ticked, it offers all of them."
      />
      {customerTypes.length > 0 && (
        <TicksField
          control={control}
          name="customerTypeIds"
          label="Customer types"
          options={optionsOf(customerTypes)}
          hint="Tick one to make every visitor that type, or several to ask. One that gives more than the default is not offered as an answer: it comes with signing in."
        />
      )}
      <TickField control={control} name="allowsStaffChoice" label="Customers can choose who they see" />
      <TickField control={control} name="showsPrices" label="Show prices" />
      <TickField control={control} name="showsDurations" label="Show durations" />
      <TickField
        control={control}
        name="showsBusinessPage"
        label="Have an “About us” page"
        hint="With the description in Settings, and each location’s hours and team."
      />
      <LabelsField control={control} name="labelIds" />
      <CrmField control={control} />
    </Folded>
  );
}

export function LookSection({ control }: PortalSectionProps): ReactNode {
  const logoId = useWatch({ control, name: "logoId" });
  return (
    <Folded title="Look" summary="Logo, colour and your own CSS">
      <PictureField control={control} name="logoId" label="Logo" optional />
      <FieldRow>
        <ColorField control={control} name="color" label="Colour" hint="Links get a shade of it that can be read." />
        {logoId && <NumberField control={control} name="logoHeight" label="Logo height" unit="pixels" />}
      </FieldRow>
      <TextAreaField
        control={control}
        name="customCss"
        label="Custom CSS"
        optional
        rows={5}
        spellCheck={false}
        style={{ fontFamily: "var(--font-mono)" }}
        placeholder=".portal-button { border-radius: 99px; }"
        hint="Put “portal-” before any of these class names: card, summary, step, logo, welcome, choice, time, button, footer."
      />
    </Folded>
  );
}

export function FormSection({ control }: PortalSectionProps): ReactNode {
  return (
    <Folded title="Questions" summary="What customers are asked">
      <FieldsField
        control={control}
        name="fields"
        label="Fields"
        hint={`Each service can add its own. ${ANSWERS_STAY}`}
      />
      <TickField control={control} name="requiresEmail" label="Require an email address" />
      <TickField control={control} name="allowsAttendees" label="Customers can add further attendees" />
    </Folded>
  );
}

export function LegalSection({ control }: PortalSectionProps): ReactNode {
  const { fields: rows, append, remove } = useFieldArray({ control, name: "legalDocuments", keyName: "row" });
  return (
    <Folded title="Terms" summary="Documents that customers must accept">
      <p className="text-muted">Each change makes a new version, and every booking records the version it accepted.</p>
      {rows.map(({ row }, index) => (
        <fieldset key={row} aria-label={`Document ${index + 1}`} className="space-y-3 rounded-box border p-3">
          <TextField
            control={control}
            name={`legalDocuments.${index}.title`}
            label="Title"
            hint="It follows “I accept”."
          />
          <TextAreaField control={control} name={`legalDocuments.${index}.text`} label="Text" rows={4} />
          <TextField control={control} name={`legalDocuments.${index}.url`} label="Or its web address" type="url" />
          <Button size="small" icon={Trash2} onClick={() => remove(index)}>
            Remove document
          </Button>
        </fieldset>
      ))}
      {rows.length < LIMITS.legalDocuments.count && (
        <Button icon={Plus} onClick={() => append({ title: "", text: "", url: "" })}>
          Add a document
        </Button>
      )}
    </Folded>
  );
}

export function AccessSection({ control }: PortalSectionProps): ReactNode {
  const [type = "NONE", forPartners, verifiesGuests, requiresEmail, partnerEmails] = useWatch({
    control,
    name: ["authenticationType", "forPartners", "verifiesGuests", "requiresEmail", "partnerEmails"],
  });
  const isOpenToAll = type !== "AZURE_AD" && !(type === "EMAIL" && partnerEmails?.length);
  return (
    <Folded title="Sign-in and approval" summary="Who can book, and what happens then">
      <SelectField control={control} name="authenticationType" label="Booking requires" options={SIGN_IN_TYPES} />
      {type === "MITID" && (
        <TickField
          control={control}
          name="asksCpr"
          label="Ask for the CPR number"
          hint="It is kept encrypted. Only owners and admins can reveal it."
        />
      )}
      {type === "NONE" ? (
        requiresEmail && (
          <TickField
            control={control}
            name="verifiesGuests"
            label="Guests must type a code that we email them"
            hint="It proves the address, without an account."
          />
        )
      ) : (
        <TickField
          control={control}
          name="forPartners"
          label="For partners"
          hint="Whoever signs in books for a customer, not for themselves."
        />
      )}
      {type === "EMAIL" && forPartners && (
        <LinesField
          control={control}
          name="partnerEmails"
          label="Partners"
          placeholder="@example.com"
          hint="An address, or a whole domain, on each line."
        />
      )}
      {type !== "NONE" && forPartners && isOpenToAll && (
        <Notice tone="warning">Anyone who can sign in this way counts as a partner.</Notice>
      )}
      <SignInWarning type={type === "NONE" && verifiesGuests && requiresEmail ? "EMAIL" : type} />
      <TickField
        control={control}
        name="needsApproval"
        label="Approve each booking"
        hint="The time is kept until you approve or decline the request."
      />
      <TickField control={control} name="sendsInvitation" label="Send a calendar invitation" />
    </Folded>
  );
}

export function EmbedSection({ control }: PortalSectionProps): ReactNode {
  return (
    <Folded title="Embedding" summary="The sites that may show it">
      <LinesField
        control={control}
        name="embedOrigins"
        label="Sites"
        placeholder="https://www.example.com"
        hint="One on each line. Once saved, “Share” has the code to paste there."
      />
    </Folded>
  );
}
