"use client";

import { CalendarDays, Clock, IdCard, type LucideIcon, MapPin, Plus, Tag, UserRound, Wallet } from "lucide-react";
import type { ReactNode } from "react";
import { useLocale, useWords } from "@/components/ui/locale";
import { When } from "@/components/ui/when";
import { meetingWord } from "@/lib/routing";
import type { Storefront } from "@/lib/storefront";
import { MINUTE } from "@/lib/time/days";
import { toMillis } from "@/lib/time/zones";
import { ChoiceLink } from "./choice-link";
import { anyoneLabel, MEETING_ICONS } from "./choice-steps";
import { asksWho, BACK_TO, type Basket, type Choices, type Stage } from "./choices";

interface LineProps {
  icon: LucideIcon;
  /** What can be changed here, and the step at which. */
  change?: false | keyof typeof BACK_TO;
  note?: ReactNode;
  children: ReactNode;
}

function Line({ icon: Icon, change, note, children }: LineProps): ReactNode {
  const { ui, portal } = useWords();
  return (
    <li className="flex gap-2.5">
      <Icon className="mt-0.5 size-4 shrink-0 text-muted" />
      <div className="min-w-0 flex-1">
        <p className="font-medium">{children}</p>
        {note && <div className="text-muted">{note}</div>}
      </div>
      {change && (
        <ChoiceLink
          to={BACK_TO[change]}
          aria-label={portal.change[change]}
          className="-m-1.5 h-fit p-1.5 text-[0.8125rem]/5 link"
        >
          {ui.change}
        </ChoiceLink>
      )}
    </li>
  );
}

const ADDING: Partial<Choices> = { adding: "1", time: null };

function BasketLines({ basket, canAdd }: { basket: Basket; canAdd: boolean }): ReactNode {
  const { branch, offers, minutes, seats, price, additions } = basket;
  const { words, duration, money, list } = useLocale();
  const terms = [minutes && duration(minutes), seats > 1 && words.portal.people(seats), price && money(price)].filter(
    Boolean,
  );
  return (
    <>
      <Line
        icon={Tag}
        change={branch.offers.length > 1 && "service"}
        note={
          canAdd &&
          additions.length > 0 && (
            <ChoiceLink to={ADDING} className="inline-flex items-center gap-1 py-0.5 text-[0.8125rem]/5 link">
              <Plus className="size-3.5" />
              {words.portal.addService}
            </ChoiceLink>
          )
        }
      >
        {list(offers.map((offer) => offer.name))}
      </Line>
      {terms.length > 0 && <Line icon={minutes ? Clock : Wallet}>{terms.join(" · ")}</Line>}
    </>
  );
}

/** What has been chosen so far, each part with a way back to it. */
export function Summary({ storefront, stage }: { storefront: Storefront; stage: Stage }): ReactNode {
  const words = useWords();
  const asType = stage.types.length > 1 && stage.type;
  if (!asType && !("branch" in stage)) return null;
  const meeting =
    "offers" in stage && (stage.meetingTypes.length > 1 || stage.meetingType !== "PHYSICAL") && stage.meetingType;
  return (
    <ul aria-label={words.portal.choices} className="space-y-2.5 md:space-y-4">
      {asType && (
        <Line icon={IdCard} change="type">
          {asType.name}
        </Line>
      )}
      {"branch" in stage && (
        <Line
          icon={MapPin}
          change={stage.branches.length > 1 && "location"}
          note={(!meeting || meeting === "PHYSICAL") && stage.branch.address}
        >
          {stage.branch.name}
        </Line>
      )}
      {"offers" in stage && <BasketLines basket={stage} canAdd={stage.step === "who" || stage.step === "time"} />}
      {meeting && (
        <Line icon={MEETING_ICONS[meeting]} change={stage.meetingTypes.length > 1 && "meeting"}>
          {meetingWord(storefront.meetingLabels, meeting, words.meetingTypes)}
        </Line>
      )}
      {"visit" in stage && stage.providers.length > 0 && (
        <Line icon={UserRound} change={asksWho(stage) && "who"}>
          {stage.provider?.name ?? anyoneLabel(stage, words)}
        </Line>
      )}
      {"startsAt" in stage && (
        <Line icon={CalendarDays} change="time">
          <When
            span={{ ...stage, endsAt: stage.minutes && toMillis(stage.startsAt) + stage.minutes * MINUTE }}
            timeZone={stage.timeZone}
          />
        </Line>
      )}
    </ul>
  );
}
