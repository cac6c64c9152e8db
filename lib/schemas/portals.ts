import * as z from "zod";
import { cssProblem } from "@/lib/custom-css";
import { addressIn, normalizeEmail } from "../email";
import { LIMITS } from "@/lib/limits";
import { AUTHENTICATION_TYPES } from "@/lib/sign-in";
import { customFields, customFieldsOut } from "./custom-fields";
import { blankable, color, email, flag, id, ids, line, name, slug, text, wholeNumber } from "./fields";
import { listInput, search } from "./lists";
import { idOut, instantOut, recordOut } from "./outputs";
import { labelFilter, labelIds } from "./routing";

const authenticationType = z.enum(AUTHENTICATION_TYPES);

const WEB_ADDRESS = /^https?:\/\/[a-z0-9-]+(?:\.[a-z0-9-]+)*(?::\d+)?$/;
const originOf = (typed: string) => (URL.canParse(typed) ? new URL(typed).origin : "");

/** A whole address is cut down to its origin. What is left is safe in a header. */
const origin = line()
  .transform((typed) => originOf(typed.includes("://") ? typed : `https://${typed}`))
  .refine((one) => WEB_ADDRESS.test(one), "Must be a site's address, such as https://www.example.com.");

const partnerEmail = line(254)
  .overwrite((typed) => normalizeEmail(addressIn(typed)))
  .refine(
    (one) => email.min(1).safeParse(one.startsWith("@") ? `anyone${one}` : one).success,
    "Must be an email address, or a whole domain such as @example.com.",
  );

const legalDocument = z
  .strictObject({
    id: id.optional().describe("Of the version that this one follows. Without it, the title decides."),
    title: name,
    text: blankable(text(LIMITS.legalDocuments.length)),
    url: blankable(
      line().refine(
        (one) => !one || (WEB_ADDRESS.test(originOf(one)) && /^https?:/i.test(one)),
        "Must begin with https://.",
      ),
    ),
  })
  .superRefine(({ text, url }, context) => {
    if (!text === !url) flag(context, "text", "Give either the text or its address.");
  });
export type LegalDocumentInput = z.output<typeof legalDocument>;

const SWITCHES = {
  allowsStaffChoice: "Customers can choose who they see. On unless given.",
  showsPrices: "On unless given.",
  showsDurations: "On unless given.",
  requiresEmail: "On unless given.",
  sendsInvitation: "Emails carry a calendar invitation. On unless given.",
  showsBusinessPage: "On unless given.",
  needsApproval: "Bookings are `PENDING_APPROVAL` until they are confirmed.",
  verifiesGuests: "Guests must type a code that is mailed to them.",
  allowsAttendees: "Customers can name others who come along.",
  forPartners: "Whoever signs in books for someone else.",
  asksCpr: "Asks MitID for the CPR number. Only with `MITID`.",
};
export type PortalSwitch = keyof typeof SWITCHES;

function eachSwitch<Schema>(schema: (description: string) => Schema): Record<PortalSwitch, Schema> {
  const entries = Object.entries(SWITCHES).map(([name, description]) => [name, schema(description)]);
  return Object.fromEntries(entries) as Record<PortalSwitch, Schema>;
}

export const createPortalInput = z.strictObject({
  name,
  slug,
  authenticationType: authenticationType
    .optional()
    .describe("Nobody holds or books there without this very kind of sign-in."),
  serviceIds: ids().optional().describe("Empty for all that can be booked online."),
  locationIds: ids().optional().describe("Empty for all."),
  customerTypeIds: ids(LIMITS.customerTypes)
    .optional()
    .describe("One is fixed for all visitors. Several are asked about, unless the visitor has a type."),
  labelIds,
  crmMappingId: id.nullish().describe("Sends its confirmed bookings to a CRM."),
  logoId: id.nullish().describe("An upload with the purpose `PICTURE`."),
  logoHeight: wholeNumber(LIMITS.logoHeight.min, LIMITS.logoHeight.max).optional().describe("In pixels."),
  color,
  customCss: blankable(
    text(LIMITS.customCssLength).superRefine((css, context) => {
      const problem = css.length <= LIMITS.customCssLength && cssProblem(css);
      if (problem) flag(context, [], problem);
    }),
  ),
  welcomeText: blankable(text()),
  fields: customFields.optional().describe("Asked with each booking there."),
  legalDocuments: z
    .array(legalDocument)
    .max(LIMITS.legalDocuments.count)
    .optional()
    .describe("Each must be accepted. A change makes a new version."),
  ...eachSwitch((description) => z.boolean().optional().describe(description)),
  partnerEmails: z
    .array(partnerEmail)
    .max(LIMITS.partnerEmails)
    .optional()
    .describe("With `forPartners` and `EMAIL`: the addresses, or `@domains`, that may sign in."),
  embedOrigins: z.array(origin).max(LIMITS.embedOrigins).optional().describe("The sites that may show it in a frame."),
});
export type CreatePortalInput = z.output<typeof createPortalInput>;

export const updatePortalInput = createPortalInput.partial().extend({ id });
export type UpdatePortalInput = z.output<typeof updatePortalInput>;

export const listPortalsInput = listInput("name", "createdAt", "updatedAt").extend({ search, labelId: labelFilter });
export type ListPortalsInput = z.output<typeof listPortalsInput>;

const optionalText = z.string().nullable();

export const legalDocumentOutput = z
  .object({
    id: idOut,
    version: z.number(),
    title: z.string(),
    text: optionalText,
    url: optionalText,
    createdAt: instantOut,
  })
  .meta({ id: "LegalDocument" });
export type LegalDocument = z.infer<typeof legalDocumentOutput>;

export const portalOutput = recordOut
  .extend({
    name: z.string(),
    slug: z.string(),
    url: z.string(),
    subdomainUrl: optionalText.describe("Where the operator has set a base domain."),
    authenticationType,
    serviceIds: z.array(idOut),
    locationIds: z.array(idOut),
    customerTypeIds: z.array(idOut),
    labelIds: z.array(idOut),
    logoId: idOut.nullable(),
    crmMappingId: idOut.nullable(),
    logoHeight: z.number(),
    color: optionalText,
    customCss: optionalText,
    welcomeText: optionalText,
    fields: customFieldsOut,
    legalDocuments: z.array(legalDocumentOutput),
    ...eachSwitch(() => z.boolean()),
    partnerEmails: z.array(z.string()),
    embedOrigins: z.array(z.string()),
  })
  .meta({ id: "Portal" });
export type Portal = z.infer<typeof portalOutput>;
