"use client";

import { useQuery } from "@tanstack/react-query";
import { parseAsStringLiteral, useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { FOR_EDITING, useQueries } from "@/components/api";
import { ForAdmins } from "@/components/dashboard/settings/for-admins";
import { Labelled } from "@/components/ui/field";
import { type Option, Select } from "@/components/ui/inputs";
import { Loaded } from "@/components/ui/states";
import { LANGUAGE_OPTIONS, LANGUAGES } from "@/lib/i18n/languages";
import { CHANNELS, NOTIFICATIONS, RECIPIENT_TYPES, recipientsOf, templateChannelsOf } from "@/lib/messages";
import type { TemplateKey } from "@/lib/schemas/message-templates";
import { TemplateEditor } from "./template-editor";
import { CHANNEL_WORDS, KIND_WORDS, optionsFrom, RECIPIENT_WORDS } from "./words";

const EVENTS = [...NOTIFICATIONS, "INVITATION"] as const;

const PARAMS = {
  event: parseAsStringLiteral(EVENTS).withDefault("CONFIRMED"),
  recipient: parseAsStringLiteral(RECIPIENT_TYPES).withDefault("CUSTOMER"),
  channel: parseAsStringLiteral([...CHANNELS, "CALENDAR"] as const).withDefault("EMAIL"),
  language: parseAsStringLiteral(LANGUAGES).withDefault("en"),
};

export function TemplatesPage(): ReactNode {
  const [params, setParams] = useQueryStates(PARAMS);
  const { messageTemplates } = useQueries();
  const { data: own = [] } = useQuery(messageTemplates.list.queryOptions());
  const { event, language } = params;
  const recipient = recipientsOf(event).includes(params.recipient) ? params.recipient : "CUSTOMER";
  const channels = templateChannelsOf(event, recipient);
  const channel = channels.find((one) => one === params.channel) ?? channels[0] ?? "EMAIL";
  const key = { event, recipient, channel, language };
  const query = useQuery(messageTemplates.get.queryOptions(key, FOR_EDITING));
  const choices: [keyof TemplateKey, string, Option[]][] = [
    ["event", "When", optionsFrom(EVENTS, KIND_WORDS)],
    ["recipient", "To", optionsFrom(recipientsOf(event), RECIPIENT_WORDS)],
    ["channel", "Channel", optionsFrom(channels, CHANNEL_WORDS)],
    ["language", "Language", LANGUAGE_OPTIONS],
  ];
  /** Whether a changed template lies behind this option, given the choices before it. */
  const isChanged = (index: number, value: string) =>
    own.some((one) =>
      choices.slice(0, index + 1).every(([name], at) => one[name] === (at === index ? value : key[name])),
    );
  return (
    <>
      <div className="grid max-w-3xl grid-cols-2 gap-3 md:grid-cols-4">
        {choices.map(([name, label, options], index) => (
          <Labelled key={name} label={label}>
            {(wiring) => (
              <Select
                {...wiring}
                value={key[name]}
                options={options.map((one) =>
                  isChanged(index, one.value) ? { ...one, label: `${one.label} (changed)` } : one,
                )}
                onChange={(value) => void setParams({ [name]: value })}
              />
            )}
          </Labelled>
        ))}
      </div>
      <ForAdmins>
        <Loaded query={query} rows={8}>
          {(template) => <TemplateEditor key={JSON.stringify(template)} template={template} />}
        </Loaded>
      </ForAdmins>
    </>
  );
}
