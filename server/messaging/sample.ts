import { dashboardPath, managePath } from "@/lib/paths";
import type { TemplateKey } from "@/lib/schemas/message-templates";
import type { Variable } from "@/lib/template-variables";
import { addDays } from "@/lib/time/days";
import { instantOf, localDate } from "@/lib/time/zones";
import type { Organization } from "@/prisma/generated/client";
import { now } from "@/server/platform/clock";
import { absoluteUrl } from "@/server/platform/urls";
import type { Telling } from "@/server/templates/values";

/** An invented booking, tomorrow at ten, for previews and tests. */
export function sampleTelling(
  organization: Organization,
  timeZone: string,
  { event, recipient, language }: TemplateKey,
  variables: Variable[],
): Telling {
  const at = (days: number, time: string) => instantOf(addDays(localDate(now(), timeZone), days), time, timeZone);
  const link = absoluteUrl(managePath("example"));
  const answers = variables.filter(({ name }) => name.startsWith("answers."));
  return {
    ...{ reader: recipient, language, organization },
    event: event === "INVITATION" ? undefined : event,
    recipientName: { CUSTOMER: "Pat Holm", ATTENDEE: "Kim Lund", STAFF: "Anna Berg" }[recipient],
    customer: { firstName: "Pat", lastName: "Holm", email: "pat@example.com", phone: "+4520123456" },
    visit: {
      ...{ startsAt: at(1, "10:00"), endsAt: at(1, "11:00"), timeZone, reference: "K7QM2XWD", seats: 1 },
      previous: event === "MOVED" ? { startsAt: at(2, "14:00"), endsAt: at(2, "15:00") } : undefined,
      isOver: event === "CANCELLED" || event === "DECLINED",
      offer: event === "OFFERED" ? { url: link, until: at(1, "08:00") } : undefined,
      serviceNames: ["Consultation"],
      resourceNames: ["Anna Berg", "Room 2"],
      place: "Main Street, Main Street 1",
      location: { name: "Main Street", address: "Main Street 1", phone: "+45 70 12 34 56" },
      price: { amount: 45000, currency: organization.currency },
      notes: "It is my first visit.",
      publicNotes: "Please come five minutes early.",
      cancellationReason: "Anna is ill.",
      answers: answers.map(({ name, label }) => ({
        key: name.replace("answers.", ""),
        label,
        type: "TEXT",
        value: `[${label}]`,
      })),
      videoUrl: "https://meet.example.com/example",
      manageUrl: link,
      dashboardUrl: absoluteUrl(dashboardPath(organization.slug, "bookings")),
    },
  };
}
