"use client";

import { ArrowLeft, CalendarOff, ShieldCheck, ShoppingBag } from "lucide-react";
import dynamic from "next/dynamic";
import { usePathname } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { deviceTimeZone, useHydrated } from "@/components/ui/browser";
import { Card } from "@/components/ui/card";
import { useLocale, useWords } from "@/components/ui/locale";
import { Empty, SkeletonRows } from "@/components/ui/states";
import type { Words } from "@/lib/i18n/en";
import { AccountLink } from "./account-link";
import { BrandLogo, BrandStyle } from "./brand";
import { useCartCount } from "./cart/memory";
import { ChoiceLink, useChoices } from "./choice-link";
import { isWithPeople, LocationStep, MeetingStep, ServiceStep, TypeStep, WhoStep } from "./choice-steps";
import { BACK_TO, type Stage, stageOf, stepBack } from "./choices";
import { useCarried } from "./here";
import { PortalContext, type PortalState } from "./portal-context";
import { StepHeading } from "./step-heading";
import { Summary } from "./summary";

// The calendar and the forms are most of the page's scripts, so each is fetched only a step before it is needed.
const loading = () => <SkeletonRows count={6} />;
const TimeStep = dynamic(() => import("./time-step").then((file) => file.TimeStep), { loading });
const DetailsStep = dynamic(() => import("./details-step").then((file) => file.DetailsStep), { loading });
const AddStep = dynamic(() => import("./cart/add-step").then((file) => file.AddStep), { loading });
const CartStep = dynamic(() => import("./cart/cart-step").then((file) => file.CartStep), { loading });
const WaitStep = dynamic(() => import("./wait-step").then((file) => file.WaitStep), { loading });
const SignInStep = dynamic(() => import("./sign-in-step").then((file) => file.SignInStep), { loading });
const SignOutButton = dynamic(() => import("./sign-out-button").then((file) => file.SignOutButton));

const NEXT_SCRIPTS: Partial<Record<Stage["step"], () => Promise<unknown>>> = {
  location: () => import("./time-step"),
  service: () => import("./time-step"),
  meeting: () => import("./time-step"),
  who: () => import("./time-step"),
  time: () => import("./details-step"),
};

/** Waits for a sign of life, so that a visitor who only looks, or scrolls past an embed, fetches no more. */
function useNextScripts(step: Stage["step"]): void {
  useEffect(() => {
    const done = new AbortController();
    const fetchThem = () => void NEXT_SCRIPTS[step]?.().catch(() => undefined);
    for (const type of ["pointermove", "pointerdown", "keydown"]) {
      addEventListener(type, fetchThem, { once: true, signal: done.signal });
    }
    return () => done.abort();
  }, [step]);
}

function stepOf(
  { storefront, access, isPreview }: PortalState,
  stage: Stage,
  words: Words,
  inCart: number | undefined,
): [title: string, body: ReactNode] {
  const { portal, signIn, details, waitlist } = words;
  const key = stage.step;
  switch (stage.step) {
    case "type":
      return [portal.as, <TypeStep key={key} types={stage.types} />];
    case "location":
      return [portal.where, <LocationStep key={key} branches={stage.branches} />];
    case "service":
      return [portal.what, <ServiceStep key={key} offers={stage.branch.offers} />];
    case "addition":
      return [portal.addition, <ServiceStep key={key} offers={stage.additions} chosen={stage.offers} />];
    case "meeting":
      return [portal.how, <MeetingStep key={key} types={stage.meetingTypes} labels={storefront.meetingLabels} />];
    case "who": {
      const who = storefront.staffWord ? portal.choose(storefront.staffWord) : portal.who;
      return [isWithPeople(stage) ? who : portal.which, <WhoStep key={key} basket={stage} />];
    }
    case "time":
      return [portal.when, <TimeStep key={key} order={stage} />];
    case "wait":
      return access.visitor
        ? [waitlist.join, <WaitStep key={key} order={stage} startsAt={stage.startsAt} />]
        : [signIn.toWait, <SignInStep key={key} lead={signIn.waitLead} />];
    case "details":
      if (access.required && !access.visitor) return [signIn.toBook, <SignInStep key={key} lead={signIn.heldAfter} />];
      if (storefront.hasCart && !isPreview && (inCart || stage.offers.some(({ needsCart }) => needsCart))) {
        return [portal.cart, <AddStep key={stage.startsAt} order={stage} startsAt={stage.startsAt} />];
      }
      return [
        storefront.questions.forPartners ? details.ofCustomer : details.title,
        <DetailsStep key={key} order={stage} startsAt={stage.startsAt} />,
      ];
  }
}

function signInMayShowMore({ storefront, access }: PortalState): boolean {
  return storefront.hasMoreForMembers && !access.visitor && (access.emailedCode || access.gateways.length > 0);
}

/** Who is signed in, or that a sign-in lies ahead. */
function AccessLine({ storefront, access: { visitor, required } }: PortalState): ReactNode {
  const { signIn, methods } = useWords();
  return (
    <div className="flex gap-2.5">
      <ShieldCheck className="mt-0.5 size-4 shrink-0 text-muted" />
      <div className="min-w-0">
        {visitor && <p className="font-medium">{visitor.name || visitor.email}</p>}
        <p className="text-muted">
          {visitor ? signIn.signedInWith(methods[visitor.method]) : required && signIn.ahead(methods[required])}
        </p>
        {storefront.questions.forPartners && <p className="text-muted">{signIn.asPartner}</p>}
      </div>
    </div>
  );
}

interface SidebarProps extends PortalState {
  /** Missing while the cart is shown. */
  stage: Stage | undefined;
  inCart: number | undefined;
  isFirst: boolean;
  offersSignIn: boolean;
}

function Sidebar({ stage, inCart, isFirst, offersSignIn, ...state }: SidebarProps): ReactNode {
  const { storefront, access, isPreview } = state;
  const aboutPath = useCarried()(`${usePathname()}/about`);
  const { portal, signIn } = useWords();
  return (
    <div className="portal-summary space-y-4 border-b p-4 sm:p-6 md:space-y-6 md:border-r md:border-b-0">
      <header>
        <BrandLogo branding={storefront.branding} />
        <p className="font-medium text-muted">{storefront.organizationName}</p>
        <h1 className="text-xl font-semibold tracking-tight">{storefront.portalName}</h1>
        {isFirst && storefront.welcomeText && (
          <p className="portal-welcome mt-2 whitespace-pre-line">{storefront.welcomeText}</p>
        )}
      </header>
      {stage && <Summary storefront={storefront} stage={stage} />}
      {stage && Boolean(inCart) && (
        <ChoiceLink
          to={{ ...BACK_TO.service, cart: "1" }}
          className="flex w-fit items-center gap-2.5 py-1 link font-medium"
        >
          <ShoppingBag className="size-4" />
          {portal.cart} ({inCart})
        </ChoiceLink>
      )}
      {(access.visitor ?? access.required) && <AccessLine {...state} />}
      <div inert={isPreview} className="flex flex-wrap items-center gap-x-4 text-[0.8125rem] empty:hidden">
        {offersSignIn && (
          <ChoiceLink to={{ member: "1" }} className="inline-block py-1 link">
            {signIn.toSeeMore}
          </ChoiceLink>
        )}
        {isFirst && storefront.showsBusinessPage && (
          <a href={aboutPath} className="inline-block py-1 link">
            {portal.about}
          </a>
        )}
        {access.hasAccounts && (isFirst || access.visitor) && <AccountLink />}
        {access.visitor && <SignOutButton variant="quiet" size="small" className="-mx-2" />}
      </div>
    </div>
  );
}

export function BookingFlow(state: PortalState): ReactNode {
  const { storefront } = state;
  const { words, instant } = useLocale();
  const [choices] = useChoices();
  const stage = stageOf(storefront, choices, useHydrated() ? deviceTimeZone() : undefined);
  const isEmpty = storefront.branches.length === 0;
  const isSigningIn = signInMayShowMore(state) && (isEmpty || choices.member !== null);
  const count = useCartCount(storefront.portalId);
  const inCart = storefront.hasCart && !state.isPreview ? count : 0;
  const showsCart = choices.cart !== null && storefront.hasCart && !isSigningIn;
  const mustSignIn = state.access.required && !state.access.visitor;
  const [title, body] = isSigningIn
    ? [words.signIn.verb, <SignInStep key="member" lead={words.signIn.membersLead} />]
    : showsCart
      ? [
          words.portal.cart,
          mustSignIn ? <SignInStep key="buyer" lead={words.signIn.toBook} /> : <CartStep key="cart" />,
        ]
      : stepOf(state, stage, words, inCart);
  const back = isSigningIn && !isEmpty ? { member: null } : showsCart ? { cart: null } : stepBack(stage);
  useNextScripts(stage.step);

  return (
    <PortalContext value={state}>
      <BrandStyle branding={storefront.branding} />
      <Card className="portal-card grid max-sm:rounded-none max-sm:border-x-0 max-sm:border-t-0 md:min-h-136 md:grid-cols-[19rem_minmax(0,1fr)]">
        <Sidebar
          {...state}
          stage={showsCart ? undefined : stage}
          inCart={inCart}
          isFirst={!back}
          offersSignIn={signInMayShowMore(state) && !isSigningIn && !("startsAt" in stage)}
        />
        {isEmpty && !isSigningIn ? (
          <Empty icon={CalendarOff} title={words.portal.empty} lead={words.portal.emptyLead} />
        ) : (
          <div className="portal-step min-w-0 space-y-5 p-4 sm:p-6">
            <div className="flex items-center gap-1">
              {back && (
                <ChoiceLink
                  to={back}
                  aria-label={words.ui.back}
                  className="-my-2 -ml-3 grid size-11 shrink-0 place-items-center rounded-box text-muted hover:text-ink"
                >
                  <ArrowLeft className="size-4.5" />
                </ChoiceLink>
              )}
              <StepHeading announce={"startsAt" in stage ? instant(stage.startsAt, stage.timeZone) : undefined}>
                {title}
              </StepHeading>
            </div>
            {body}
          </div>
        )}
      </Card>
    </PortalContext>
  );
}
