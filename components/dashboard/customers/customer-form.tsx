"use client";

import type * as z from "zod";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { useApi } from "@/components/api";
import { ChannelField } from "@/components/channel-field";
import { useStaffFiles } from "@/components/dashboard/files";
import { AnswerFields } from "@/components/fields/answer-fields";
import { AnswerList } from "@/components/fields/answer-list";
import { formAnswers } from "@/components/fields/form-answers";
import { FieldRow } from "@/components/ui/field";
import { DateField, SelectField, TextAreaField, TextField, TickField } from "@/components/ui/fields";
import { Form, valuesFor } from "@/components/ui/form";
import { optionsOf } from "@/components/ui/inputs";
import { useRecordForm } from "@/components/ui/record-form";
import { answersFor, valuesOf } from "@/lib/custom-fields";
import { ShownError } from "@/lib/failure";
import { LANGUAGE_OPTIONS } from "@/lib/i18n/languages";
import { createCustomerInput, type Customer, GENDERS, updateCustomerInput } from "@/lib/schemas/customers";
import { formatInstant } from "@/lib/time/format";
import { fullName } from "@/lib/words";
import { useDashboard, useHomeZone } from "../context";
import { GENDER_WORDS } from "./customer-words";
import { OtherNamesField } from "./other-names-field";

const GENDER_OPTIONS = GENDERS.map((value) => ({ value, label: GENDER_WORDS[value] }));

export function CustomerForm({ customer, onDone }: { customer?: Customer; onDone: () => void }): ReactNode {
  const { customers } = useApi();
  const {
    customerTypes,
    organization: { customerFields: fields },
  } = useDashboard();
  const files = useStaffFiles();
  const timeZone = useHomeZone();
  const consentAt = customer?.marketingConsentAt;
  const current = answersFor(fields, customer?.answers ?? []);
  const kept = valuesOf(current);
  const schema = createCustomerInput.extend({
    answers: formAnswers(fields, { lenient: true, kept }),
    renameBookings: updateCustomerInput.shape.renameBookings,
  });
  const form = useRecordForm(schema, customer ? { ...valuesFor(schema, customer), answers: kept } : { firstName: "" });
  const { control } = form;

  /** Creating would quietly give the customer who is here, and keep nothing of what was typed. */
  async function refuseKnown({ email, phone, firstName, lastName = null }: z.output<typeof schema>) {
    if (email) {
      const [holder] = (await customers.list.query({ email: [email] })).items;
      if (holder) throw new ShownError(`${fullName(holder)} already has this address.`, "email");
    } else if (phone) {
      const name = fullName({ firstName, lastName });
      const { items } = await customers.list.query({ phone: [phone] });
      const isHere = items.some((one) => fullName(one).toLowerCase() === name.toLowerCase());
      if (isHere) throw new ShownError(`${name} already has this number.`, "phone");
    }
  }

  async function save({ renameBookings, ...input }: z.output<typeof schema>, edited: Partial<z.output<typeof schema>>) {
    if (!customer) await refuseKnown(input);
    await (customer ? customers.update.mutate({ ...edited, id: customer.id }) : customers.create.mutate(input));
    toast.success("Customer saved");
    onDone();
  }

  return (
    <Form form={form} save={save} verb="Save customer">
      <FieldRow tight>
        <TextField control={control} name="firstName" label="First name" autoComplete="off" />
        <TextField control={control} name="lastName" label="Last name" autoComplete="off" />
      </FieldRow>
      {customer && <OtherNamesField control={control} name="renameBookings" customer={customer} />}
      <TextField control={control} name="email" label="Email" optional type="email" autoComplete="off" />
      <TextField control={control} name="phone" label="Phone" optional type="tel" autoComplete="off" />
      <TextField control={control} name="company" label="Company" optional autoComplete="off" />
      <FieldRow tight>
        <DateField control={control} name="birthDate" label="Date of birth" optional min="1900-01-01" />
        <SelectField control={control} name="gender" label="Gender" none="Not known" options={GENDER_OPTIONS} />
      </FieldRow>
      <ChannelField control={control} label="Reach them by" />
      {customerTypes.length > 0 && (
        <SelectField
          control={control}
          name="customerTypeId"
          label="Customer type"
          none="None"
          options={optionsOf(customerTypes)}
        />
      )}
      <SelectField
        control={control}
        name="language"
        label="Language of emails"
        none="Not known"
        options={LANGUAGE_OPTIONS}
      />
      <AnswerFields control={control} name="answers" fields={fields} files={files} forStaff />
      <AnswerList
        answers={customer?.answers.filter((answer) => !current.includes(answer)) ?? []}
        pathOf={files.pathOf}
      />
      <TextAreaField control={control} name="notes" label="Notes" optional hint="Only staff see these." />
      <TickField
        control={control}
        name="marketingConsent"
        label="Has agreed to marketing"
        hint={consentAt && `Since ${formatInstant(consentAt, timeZone, { width: "short" })}`}
      />
    </Form>
  );
}
