"use client";

import type { ReactNode } from "react";
import { Facts } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { Aside } from "@/components/ui/table";
import { isFileValue } from "@/lib/custom-fields";
import { en } from "@/lib/i18n/en";
import { LANGUAGE_OPTIONS } from "@/lib/i18n/languages";
import type { MergePreview } from "@/lib/schemas/customer-care";
import type { Customer } from "@/lib/schemas/customers";
import { formatDate } from "@/lib/time/format";
import { countOf, fullName, listOf } from "@/lib/words";
import { useDashboard } from "../context";
import { GENDER_WORDS } from "./customer-words";

function answerWords(value: Customer["answers"][number]["value"]): string {
  if (typeof value === "boolean") return value ? "Yes" : "No";
  return isFileValue(value) ? value.name : [value].flat().join(", ");
}

function factsOf(customer: Customer, types: { id: string; name: string }[]): Record<string, string | null | undefined> {
  const { email, phone, company, birthDate, gender, language, notes, customerTypeId, channelPreference, answers } =
    customer;
  const own = {
    Name: fullName(customer),
    Email: email,
    Phone: phone,
    Company: company,
    Born: birthDate && formatDate(birthDate, { weekday: false }),
    Gender: gender && GENDER_WORDS[gender],
    Language: LANGUAGE_OPTIONS.find(({ value }) => value === language)?.label,
    Type: types.find(({ id }) => id === customerTypeId)?.name,
    Marketing: customer.marketingConsent ? "Has agreed" : null,
    Messages: channelPreference && en.channels[channelPreference],
    "External id": customer.externalId,
    Notes: notes,
  };
  const asked = answers.map(
    ({ label, value }) => [label in own ? `${label} (field)` : label, answerWords(value)] as const,
  );
  return { ...own, ...Object.fromEntries(asked) };
}

function movesOf({
  bookings,
  orders,
  passes,
  waitlistEntries,
  uploads,
  identifiers,
  communities,
}: MergePreview["moves"]): string {
  const counts = [
    [bookings, "booking"],
    [orders, "order"],
    [passes, "pass", "passes"],
    [waitlistEntries, "waitlist place"],
    [uploads, "file"],
    [identifiers, "code"],
    [communities, "membership"],
  ] as const;
  return listOf(counts.flatMap(([count, noun, plural]) => (count > 0 ? countOf(count, noun, plural) : [])));
}

/** The customer as they will be, with what is filled in and what is lost. */
export function MergeOutcome({
  preview: { source, target, result, moves, login },
}: {
  preview: MergePreview;
}): ReactNode {
  const { customerTypes } = useDashboard();
  const [removed, before] = [factsOf(source, customerTypes), factsOf(target, customerTypes)];
  const rows = Object.entries(factsOf(result, customerTypes)).map(([label, value]) => {
    const differing = [removed[label], before[label]].find((one) => one && one !== value);
    const isInNotes = label === "Notes" || result.notes?.includes(`${label}: ${differing}`);
    const lost = !isInNotes && differing;
    const shown = (value || lost) && (
      <span className="wrap-anywhere whitespace-pre-line">
        {value || "None"}
        {value && !before[label] && <Aside>Filled in</Aside>}
        {lost && <span className="block text-[0.8125rem] text-warning">Lost: {lost}</span>}
      </span>
    );
    return [label, shown] as const;
  });
  return (
    <>
      <Facts facts={{ ...Object.fromEntries(rows), "Moves over": movesOf(moves) }} />
      {login !== "NONE" && (
        <Notice tone="warning">
          {login === "BOTH"
            ? "Each has a login. That of the one who stays will open all the bookings, and the other none."
            : "One of them has a login, which will open the bookings of both."}{" "}
          Merge only if you know that they are the same person.
        </Notice>
      )}
    </>
  );
}
