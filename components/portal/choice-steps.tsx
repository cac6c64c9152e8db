"use client";

import { ChevronRight, Handshake, House, type LucideIcon, MapPin, Phone, Users, Video } from "lucide-react";
import type { ReactNode } from "react";
import { useLocale, useWords } from "@/components/ui/locale";
import { Portrait } from "@/components/ui/picture";
import type { Words } from "@/lib/i18n/en";
import type { Locale } from "@/lib/i18n/locale";
import { type MeetingLabel, type MeetingType, meetingWord, type TypeRules } from "@/lib/routing";
import type { Branch, Offer } from "@/lib/storefront";
import { ChoiceLink } from "./choice-link";
import { allowsAnyone, ANYONE, type Basket, type Choices } from "./choices";

interface ChoiceProps {
  to: Partial<Choices>;
  picture?: ReactNode;
  title: string;
  children?: ReactNode;
}

function Choice({ to, picture, title, children }: ChoiceProps): ReactNode {
  return (
    <li>
      <ChoiceLink
        to={to}
        className="portal-choice group flex items-center gap-3.5 rounded-box border p-3.5 transition-colors hover:border-accent"
      >
        {picture}
        <span className="min-w-0 flex-1 space-y-0.5">
          <span className="block text-[0.9375rem] font-medium">{title}</span>
          {children}
        </span>
        <ChevronRight className="size-4 shrink-0 text-muted group-hover:text-accent" />
      </ChoiceLink>
    </li>
  );
}

function Emblem({ icon: Icon }: { icon: LucideIcon }): ReactNode {
  return (
    <span className="grid size-9 shrink-0 place-items-center rounded-full bg-wash text-muted">
      <Icon className="size-4" />
    </span>
  );
}

export function TypeStep({ types }: { types: TypeRules[] }): ReactNode {
  return (
    <ul className="space-y-2">
      {types.map(({ id, name }) => (
        <Choice key={id} to={{ as: id }} title={name} />
      ))}
    </ul>
  );
}

export const MEETING_ICONS: Record<MeetingType, LucideIcon> = {
  PHYSICAL: Handshake,
  ONLINE: Video,
  TELEPHONE: Phone,
  OFFSITE: House,
};

export function MeetingStep({ types, labels }: { types: MeetingType[]; labels: MeetingLabel[] }): ReactNode {
  const words = useWords();
  return (
    <ul className="space-y-2">
      {types.map((meeting) => (
        <Choice
          key={meeting}
          to={{ meeting }}
          picture={<Emblem icon={MEETING_ICONS[meeting]} />}
          title={meetingWord(labels, meeting, words.meetingTypes)}
        />
      ))}
    </ul>
  );
}

export function LocationStep({ branches }: { branches: Branch[] }): ReactNode {
  return (
    <ul className="space-y-2">
      {branches.map(({ slug, name, address }) => (
        <Choice key={slug} to={{ location: slug }} picture={<Emblem icon={MapPin} />} title={name}>
          <span className="block text-muted">{address}</span>
        </Choice>
      ))}
    </ul>
  );
}

function lengthAndPrice(
  { durationChoice: range, durationMinutes, price, priceUnitMinutes }: Offer,
  { words, duration, money }: Locale,
): string {
  const length = range
    ? words.portal.range(duration(range.minMinutes), duration(range.maxMinutes))
    : durationMinutes && duration(durationMinutes);
  const cost =
    price?.amount && priceUnitMinutes
      ? words.portal.per(money(price), duration(priceUnitMinutes))
      : price && money(price);
  return [length, cost].filter(Boolean).join(" · ");
}

export function ServiceStep({ offers, chosen = [] }: { offers: Offer[]; chosen?: Offer[] }): ReactNode {
  const locale = useLocale();
  const categories = [...new Set(offers.map((offer) => offer.category))];
  const chosenIds = chosen.map((offer) => offer.serviceId);
  return categories.map((category) => (
    <section key={category} className="space-y-2">
      {categories.length > 1 && (
        <h3 className="font-medium text-muted">{category ?? locale.words.portal.otherCategory}</h3>
      )}
      <ul className="space-y-2">
        {offers
          .filter((offer) => offer.category === category)
          .map((offer) => (
            <Choice
              key={offer.serviceId}
              to={{ services: [...chosenIds, offer.serviceId], adding: null }}
              title={offer.name}
            >
              <span className="block whitespace-pre-line text-muted">{offer.description}</span>
              <span className="block pt-0.5 text-[0.8125rem] font-medium tabular-nums">
                {lengthAndPrice(offer, locale)}
              </span>
            </Choice>
          ))}
      </ul>
    </section>
  ));
}

export function isWithPeople({ providers }: Basket): boolean {
  return providers.every(({ kind }) => kind === "STAFF");
}

export function anyoneLabel(basket: Basket, { portal }: Words): string {
  return isWithPeople(basket) ? portal.anyone : portal.anything;
}

export function WhoStep({ basket }: { basket: Basket }): ReactNode {
  const words = useWords();
  return (
    <ul className="space-y-2">
      {allowsAnyone(basket) && (
        <Choice to={{ who: ANYONE }} picture={<Emblem icon={Users} />} title={anyoneLabel(basket, words)}>
          <span className="block text-muted">{words.portal.mostTimes}</span>
        </Choice>
      )}
      {basket.providers.map(({ id, name, title, photoId }) => (
        <Choice key={id} to={{ who: id }} picture={<Portrait name={name} photoId={photoId} />} title={name}>
          <span className="block text-muted">{title}</span>
        </Choice>
      ))}
    </ul>
  );
}
