"use client";

import { Printer } from "lucide-react";
import type { ReactNode } from "react";
import { useCarried } from "@/components/portal/here";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { useLocale } from "@/components/ui/locale";
import { Aside } from "@/components/ui/table";
import { answerText } from "@/lib/custom-fields";
import { documentLineLabel, documentSums, lineBasis } from "@/lib/order-words";
import { orderPath } from "@/lib/paths";
import type { OrderDocument } from "@/lib/schemas/orders";
import { Row, useOrderWords } from "./amounts";

/** A receipt, an invoice or a credit note, as it goes on paper. */
export function DocumentPage({ token, document }: { token: string; document: OrderDocument }): ReactNode {
  const { type, number, date, orderReference, seller, buyer, bookings } = document;
  const [locale, { words, amount }] = [useLocale(), useOrderWords()];
  return (
    <Card className="mx-auto max-w-2xl space-y-6 p-4 max-sm:rounded-none max-sm:border-x-0 sm:p-10 print:border-0">
      <header className="flex flex-wrap justify-between gap-x-8 gap-y-4">
        <div>
          <h1 className="text-xl font-semibold tracking-tight">
            {words.documents[type]} {number}
          </h1>
          <p>{locale.date(date, { weekday: false })}</p>
          <p className="text-muted">{words.order(orderReference)}</p>
        </div>
        <div className="min-w-0">
          <p className="font-semibold">{seller.name}</p>
          <p className="whitespace-pre-line">{seller.details}</p>
        </div>
      </header>
      <div>
        <p className="font-medium">{buyer.name}</p>
        {buyer.answers.map((answer) => (
          <p key={answer.key} className="whitespace-pre-line">
            <span className="text-muted">{answer.label}:</span> {answerText(answer, locale)}
          </p>
        ))}
      </div>
      <ul className="divide-y border-y">
        {bookings.map(({ reference, startsAt, timeZone, lines, isPart }) => (
          <li key={reference} className="break-inside-avoid space-y-1 py-3">
            <p className="text-muted">
              {locale.instant(startsAt, timeZone)} · {reference}
            </p>
            {lines.map((line, index) => (
              <div key={index}>
                <Row label={documentLineLabel(line, type, isPart, locale.language)}>{amount(line.total)}</Row>
                <Aside>{lineBasis(line, locale.language)}</Aside>
              </div>
            ))}
          </li>
        ))}
      </ul>
      <div className="space-y-1">
        {documentSums(document, locale).map(([label, value], index) => (
          <Row key={index} label={label} look={label === words.amounts[type] ? "strong" : undefined}>
            {value}
          </Row>
        ))}
      </div>
      <div className="flex flex-wrap gap-2 print:hidden">
        <Button variant="primary" icon={Printer} onClick={() => window.print()}>
          {words.print}
        </Button>
        <ButtonLink href={useCarried()(orderPath(token))} target="_self">
          {words.seeOrder}
        </ButtonLink>
      </div>
    </Card>
  );
}
