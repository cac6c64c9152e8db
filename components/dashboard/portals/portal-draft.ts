import type { Control } from "react-hook-form";
import type * as z from "zod";
import { tidied, valuesFor } from "@/components/ui/form";
import { createPortalInput, type CreatePortalInput, type Portal } from "@/lib/schemas/portals";

export type PortalDraft = z.input<typeof createPortalInput>;

export interface PortalSectionProps {
  control: Control<PortalDraft, unknown, CreatePortalInput>;
}

/** Switches that are out of sight count for nothing. */
function tidy(draft: PortalDraft): PortalDraft {
  const { authenticationType: type, asksCpr, forPartners, partnerEmails, verifiesGuests, requiresEmail } = draft;
  return {
    ...draft,
    asksCpr: type === "MITID" && asksCpr,
    forPartners: type !== "NONE" && forPartners,
    partnerEmails: type === "EMAIL" && forPartners ? partnerEmails : [],
    verifiesGuests: type === "NONE" && requiresEmail && verifiesGuests,
  };
}

export const portalDraft: z.ZodType<CreatePortalInput, PortalDraft> = tidied(createPortalInput, tidy);

export function draftOf(portal: Portal): PortalDraft {
  const legalDocuments = portal.legalDocuments.map(({ id, title, text, url }) => ({ id, title, text, url }));
  return { ...valuesFor(createPortalInput, portal), legalDocuments };
}

/** The saved portal with each change that is valid so far. */
export function withDraft(portal: Portal, draft: PortalDraft): Portal {
  const changes = Object.entries(tidy(draft)).flatMap(([name, value]) => {
    const { data } = createPortalInput.shape[name as keyof PortalDraft].safeParse(value);
    return data === undefined ? [] : [[name, data] as const];
  });
  const legalDocuments = (draft.legalDocuments ?? []).map(({ id, title }, index) => {
    return { id: id ?? `new-${index}`, title, text: null, url: null, version: 1, createdAt: portal.createdAt };
  });
  return { ...portal, ...Object.fromEntries(changes), legalDocuments };
}
