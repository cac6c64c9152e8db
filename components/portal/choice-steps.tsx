"use client";

import { ChevronRight, MapPin, Users, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Monogram } from "@/components/ui/logo";
import { formatMoney } from "@/lib/money";
import { formatDuration } from "@/lib/time/format";
import type { Branch, Offer } from "@/server/portals/storefront";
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
        className="group flex items-center gap-3.5 rounded-box border p-3.5 transition-colors hover:border-accent"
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

function termsOf({ durationChoice: range, durationMinutes, price }: Offer): string {
  const length = (range ? [range.minMinutes, range.maxMinutes] : [durationMinutes]).map(formatDuration).join(" to ");
  return price ? `${length} · ${formatMoney(price)}` : length;
}

export function ServiceStep({ offers, chosen = [] }: { offers: Offer[]; chosen?: Offer[] }): ReactNode {
  const categories = [...new Set(offers.map((offer) => offer.category))];
  const chosenIds = chosen.map((offer) => offer.serviceId);
  return categories.map((category) => (
    <section key={category} className="space-y-2">
      {categories.length > 1 && <h3 className="font-medium text-muted">{category ?? "Other"}</h3>}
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
              <span className="block pt-0.5 text-[0.8125rem] font-medium tabular-nums">{termsOf(offer)}</span>
            </Choice>
          ))}
      </ul>
    </section>
  ));
}

export function isWithPeople({ providers }: Basket): boolean {
  return providers.every(({ kind }) => kind === "STAFF");
}

export function anyoneLabel(basket: Basket): string {
  return isWithPeople(basket) ? "Anyone available" : "Any that is free";
}

export function WhoStep({ basket }: { basket: Basket }): ReactNode {
  return (
    <ul className="space-y-2">
      {allowsAnyone(basket) && (
        <Choice to={{ who: ANYONE }} picture={<Emblem icon={Users} />} title={anyoneLabel(basket)}>
          <span className="block text-muted">The most times to choose from</span>
        </Choice>
      )}
      {basket.providers.map(({ id, name }) => (
        <Choice key={id} to={{ who: id }} picture={<Monogram name={name} />} title={name} />
      ))}
    </ul>
  );
}
