"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { type Control, useWatch } from "react-hook-form";
import { toast } from "sonner";
import type * as z from "zod";
import { useApi, useQueries } from "@/components/api";
import { useDashboard } from "@/components/dashboard/context";
import { ForAdmins, useSaveSettings } from "@/components/dashboard/settings/for-admins";
import { fieldOf } from "@/components/ui/binding";
import { Section } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { SelectField, TextField, TickField, TimeZoneField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import type { InputProps } from "@/components/ui/inputs";
import { Notice } from "@/components/ui/notice";
import { useReadOnly } from "@/components/ui/read-only";
import { useRecordForm } from "@/components/ui/record-form";
import { Loaded } from "@/components/ui/states";
import { type Mutable, NOTIFICATIONS, RECIPIENT_TYPES, recipientsOf } from "@/lib/messages";
import { type Channels, smsAccountInput } from "@/lib/schemas/messages";
import { updateOrganizationInput, type UpdateOrganizationInput } from "@/lib/schemas/organizations";
import { KIND_WORDS, RECIPIENT_WORDS } from "./words";

function WhoIsTold({ value = [], onChange }: InputProps<Mutable[] | undefined, Mutable[]>): ReactNode {
  return (
    <table className="w-full">
      <thead>
        <tr className="text-[0.8125rem] text-muted">
          <td />
          {RECIPIENT_TYPES.map((type) => (
            <th key={type} className="w-20 py-1 font-medium sm:w-28">
              {RECIPIENT_WORDS[type]}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {NOTIFICATIONS.map((event) => (
          <tr key={event} className="border-t">
            <th scope="row" className="py-2 text-left font-normal">
              {KIND_WORDS[event]}
            </th>
            {RECIPIENT_TYPES.map((type) => {
              const pair = `${event}.${type}` as const;
              return (
                <td key={type} className="text-center">
                  {recipientsOf(event).includes(type) && (
                    <input
                      type="checkbox"
                      className="size-4 align-middle"
                      aria-label={`${KIND_WORDS[event]} to ${RECIPIENT_WORDS[type].toLowerCase()}`}
                      checked={!value.includes(pair)}
                      onChange={({ target }) =>
                        onChange(target.checked ? value.filter((one) => one !== pair) : [...value, pair])
                      }
                    />
                  )}
                </td>
              );
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

const WhoIsToldField = fieldOf(WhoIsTold, { group: true });

function TwilioSection({ account }: { account: Channels["smsAccount"] }): ReactNode {
  const { saveSms, removeSms } = useApi().channels;
  const readOnly = useReadOnly();
  const form = useSchemaForm(smsAccountInput, { accountSid: "", sender: "", ...account });
  const field = { control: form.control, autoComplete: "off" };
  return (
    <Section
      title="Twilio"
      lead="SMS is sent through your own Twilio account, which pays for it."
      actions={
        account &&
        !readOnly && (
          <ConfirmButton
            size="small"
            question="Remove the Twilio account?"
            consequence="No more SMS is sent. Those who prefer it get email."
            verb="Remove"
            run={() => removeSms.mutate()}
          >
            Remove
          </ConfirmButton>
        )
      }
    >
      <Form
        form={form}
        save={(input) => saveSms.mutate(input).then(() => toast.success("Saved. Send a test from an SMS template."))}
        verb="Save account"
      >
        <TextField {...field} name="accountSid" label="Account SID" />
        <TextField
          {...field}
          name="authToken"
          label="Auth token"
          type="password"
          autoComplete="new-password"
          hint={account && "If empty, the saved one stays."}
        />
        <TextField
          {...field}
          name="sender"
          label="Sender"
          hint="A Twilio number, a name of up to 11 characters, or a messaging service’s SID."
        />
      </Form>
    </Section>
  );
}

const DEFAULT_CHANNELS = [
  { value: "BOTH", label: "Both email and SMS" },
  { value: "SMS", label: "SMS, or email if they have no number" },
  { value: "EMAIL", label: "Email only" },
];

type Settings = z.input<typeof updateOrganizationInput>;

/** What follows from the choices on the screen, saved or not. */
function ChannelWarnings({
  control,
  channels,
}: {
  control: Control<Settings, unknown, UpdateOrganizationInput>;
  channels: Channels;
}): ReactNode {
  const [sendsEmail, sendsSms, usual] = useWatch({
    control,
    name: ["sendsEmail", "sendsSms", "defaultChannelPreference"],
  });
  const [hasSms, wantsSms] = [sendsSms && channels.smsAccount !== null, usual === "SMS" || usual === "BOTH"];
  const warning = [
    wantsSms && !hasSms && "No SMS is sent until “Send SMS” is ticked and a Twilio account is saved below.",
    !sendsEmail && !wantsSms && "Customers who have an email address will hear nothing, unless they prefer SMS.",
    hasSms && !wantsSms && "Most customers will get no SMS. Choose it above to send it to everyone with a number.",
  ].find(Boolean);
  return warning && <Notice tone="warning">{warning}</Notice>;
}

export function MessageSettings(): ReactNode {
  const {
    sendsEmail,
    sendsSms,
    defaultChannelPreference: usual,
    mutedNotifications,
    timeZone,
  } = useDashboard().organization;
  const query = useQuery(useQueries().channels.get.queryOptions());
  const form = useRecordForm(updateOrganizationInput, {
    sendsEmail,
    sendsSms,
    defaultChannelPreference: usual === "NONE" ? null : usual,
    mutedNotifications,
    timeZone,
  });
  const { control } = form;
  return (
    <div className="max-w-2xl space-y-4">
      <ForAdmins>
        <Section title="Notifications" lead="Reminders and follow-ups are timed on each service.">
          <Form form={form} save={useSaveSettings()} verb="Save changes">
            <TickField
              control={control}
              name="sendsEmail"
              label="Send email"
              hint="Sign-in codes and webhooks are sent either way."
            />
            <TickField control={control} name="sendsSms" label="Send SMS" />
            <SelectField
              control={control}
              name="defaultChannelPreference"
              label="Reach customers by"
              none="Email, or SMS if they have no address"
              options={DEFAULT_CHANNELS}
              hint="Unless a customer has a preference of their own."
            />
            {query.data && <ChannelWarnings control={control} channels={query.data} />}
            <WhoIsToldField control={control} name="mutedNotifications" label="Who is told" />
            <TimeZoneField
              control={control}
              name="timeZone"
              label="Time zone of campaigns"
              optional
              hint="If empty, that of your first location."
            />
          </Form>
        </Section>
        <Loaded query={query}>
          {({ smsAccount }) => <TwilioSection key={smsAccount?.accountSid} account={smsAccount} />}
        </Loaded>
      </ForAdmins>
    </div>
  );
}
