"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { parseAsStringLiteral, useQueryStates } from "nuqs";
import { type ReactNode, useState } from "react";
import { FOR_EDITING, useQueries } from "@/components/api";
import { useDashboard } from "@/components/dashboard/context";
import { ForAdmins } from "@/components/dashboard/settings/for-admins";
import { Labelled } from "@/components/ui/field";
import { type Option, Select } from "@/components/ui/inputs";
import { Notice } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import { useUnsavedWork } from "@/components/ui/unsaved-work";
import { LANGUAGE_OPTIONS, LANGUAGES } from "@/lib/i18n/languages";
import { CHANNELS, NOTIFICATIONS, RECIPIENT_TYPES, recipientsOf, templateChannelsOf } from "@/lib/messages";
import type { TemplateKey } from "@/lib/schemas/message-templates";
import { type TemplateDraft, TemplateEditor } from "./template-editor";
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
  const { pathTo, organization } = useDashboard();
  const usual = organization.defaultChannelPreference;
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
  const idOf = (one: TemplateKey) => choices.map(([name]) => one[name]).join();
  // What is typed stays while other templates are looked at.
  const [drafts, setDrafts] = useState<(TemplateKey & TemplateDraft)[]>([]);
  const [resets, setResets] = useState(0);
  useUnsavedWork(() => drafts.length > 0);
  const keep = (one: TemplateKey, typed?: TemplateDraft) =>
    setDrafts((all) => [...all.filter((other) => idOf(other) !== idOf(one)), ...(typed ? [{ ...one, ...typed }] : [])]);

  /** Marks an option that has an unsaved or a changed template behind it, given the choices before it. */
  function marked(option: Option, index: number): Option {
    const isBehind = (one: TemplateKey) =>
      choices.slice(0, index + 1).every(([name], at) => one[name] === (at === index ? option.value : key[name]));
    const mark = drafts.some(isBehind) ? "unsaved" : own.some(isBehind) && "changed";
    return mark ? { ...option, label: `${option.label} (${mark})` } : option;
  }

  return (
    <>
      <div className="grid max-w-3xl grid-cols-2 gap-3 md:grid-cols-4">
        {choices.map(([name, label, options], index) => (
          <Labelled key={name} label={label}>
            {(wiring) => (
              <Select
                {...wiring}
                value={key[name]}
                options={options.map((one) => marked(one, index))}
                onChange={(value) => void setParams({ [name]: value })}
              />
            )}
          </Labelled>
        ))}
      </div>
      {channel === "SMS" && recipient === "CUSTOMER" && usual !== "SMS" && usual !== "BOTH" && (
        <Notice>
          Only customers who prefer SMS, or have no email address, get this.{" "}
          <Link className="link" href={pathTo("messages/settings")}>
            Choose how customers are reached
          </Link>
        </Notice>
      )}
      <ForAdmins>
        <Loaded query={query} rows={8}>
          {(template) => (
            <TemplateEditor
              key={`${idOf(template)} ${resets}`}
              template={template}
              typed={drafts.find((one) => idOf(one) === idOf(key))}
              onType={(typed) => keep(key, typed)}
              onReset={() => {
                keep(key);
                setResets(resets + 1);
              }}
            />
          )}
        </Loaded>
      </ForAdmins>
    </>
  );
}
