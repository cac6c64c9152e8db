import { Phone } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Portrait } from "@/components/ui/picture";
import type { Locale } from "@/lib/i18n/locale";
import type { HoursWindow } from "@/lib/schemas/hours";
import { WEEKDAYS, type Weekday } from "@/lib/time/days";
import { formatClock, formatWeekday } from "@/lib/time/format";
import type { BusinessPage } from "@/server/portals/business-page";
import { BrandedCard } from "./brand";

function PhoneLink({ phone }: { phone: string }): ReactNode {
  return (
    <a href={`tel:${phone.replace(/[^\d+]/g, "")}`} className="inline-flex items-center gap-1.5 py-1 link">
      <Phone className="size-3.5" />
      {phone}
    </a>
  );
}

function OpeningHours({ hours, locale: { language, words } }: { hours: HoursWindow[]; locale: Locale }): ReactNode {
  const on = (day: Weekday) =>
    hours
      .filter((window) => window.day === day)
      .map(({ start, end }) => `${formatClock(start, language)}–${formatClock(end, language)}`)
      .sort();
  return (
    <dl className="grid grid-cols-[6.5rem_1fr] gap-y-0.5 pt-2 tabular-nums">
      {WEEKDAYS.map((day) => (
        <Fragment key={day}>
          <dt className="text-muted capitalize">{formatWeekday(day, language)}</dt>
          <dd>{on(day).join(", ") || words.business.closed}</dd>
        </Fragment>
      ))}
    </dl>
  );
}

function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="space-y-4 border-t pt-6">
      <h2 className="text-base font-semibold">{title}</h2>
      <ul className="grid gap-6 sm:grid-cols-2">{children}</ul>
    </section>
  );
}

export function BusinessProfile({
  page,
  bookPath,
  locale,
}: {
  page: BusinessPage;
  bookPath: string;
  locale: Locale;
}): ReactNode {
  const { organizationName, description, phone, locations, staff } = page;
  const { business } = locale.words;
  return (
    <BrandedCard branding={page.branding} wide>
      <header className="space-y-3">
        <h1 className="text-2xl font-semibold tracking-tight">{organizationName}</h1>
        {description && <p className="max-w-prose text-[0.9375rem] whitespace-pre-line">{description}</p>}
        <div className="flex flex-wrap items-center gap-x-5 gap-y-2 pt-1">
          <ButtonLink href={bookPath} target="_self" variant="primary" size="large">
            {business.book}
          </ButtonLink>
          {phone && <PhoneLink phone={phone} />}
        </div>
      </header>
      {locations.length > 0 && (
        <Part title={business.find}>
          {locations.map(({ id, name, address, phone, hours }) => (
            <li key={id} className="min-w-0">
              <h3 className="font-medium">{name}</h3>
              <p className="text-muted">{address}</p>
              {phone && <PhoneLink phone={phone} />}
              {hours && <OpeningHours hours={hours} locale={locale} />}
            </li>
          ))}
        </Part>
      )}
      {staff.length > 0 && (
        <Part title={business.team}>
          {staff.map(({ id, name, title, bio, photoId }) => (
            <li key={id} className="flex min-w-0 gap-3.5">
              <Portrait name={name} photoId={photoId} large />
              <div className="min-w-0 pt-1">
                <h3 className="font-medium">{name}</h3>
                <p className="text-muted">{title}</p>
                {bio && <p className="mt-1.5 whitespace-pre-line">{bio}</p>}
              </div>
            </li>
          ))}
        </Part>
      )}
    </BrandedCard>
  );
}
