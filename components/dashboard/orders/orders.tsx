"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Plus, ReceiptText } from "lucide-react";
import { parseAsString, parseAsStringLiteral, useQueryStates } from "nuqs";
import { type ReactNode, useState } from "react";
import { useQueries } from "@/components/api";
import { Button } from "@/components/ui/button";
import { Select } from "@/components/ui/inputs";
import { useListState } from "@/components/ui/list-state";
import { Empty } from "@/components/ui/states";
import { Aside, type Column, Table } from "@/components/ui/table";
import { formatAmount } from "@/lib/money";
import { ORDER_STATUSES } from "@/lib/payments";
import type { Order } from "@/lib/schemas/orders";
import { formatInstant } from "@/lib/time/format";
import { listOf } from "@/lib/words";
import { useHomeZone } from "../context";
import { useLiveUpdates } from "../live";
import { NO_CHOICE, useVisit } from "../visit/visit-choice";
import { NewOrderDialog } from "./new-order";
import { OrderPanel } from "./order-panel";
import { balanceWords, ORDER_STATUS_WORDS, OrderBadge } from "./words";

const FILTERS = { status: parseAsStringLiteral(ORDER_STATUSES), balance: parseAsStringLiteral(["UNPAID", "OVERPAID"]) };
/** The order, and the booking that it was opened from. */
const OPENED = { open: parseAsString, for: parseAsString };
const STATUS_OPTIONS = ORDER_STATUSES.map((value) => ({ value, label: ORDER_STATUS_WORDS[value][0] }));
const BALANCE_OPTIONS = [
  { value: "UNPAID", label: "Something to pay" },
  { value: "OVERPAID", label: "Something to pay back" },
];

function columnsIn(timeZone: string): Column<Order, "createdAt">[] {
  return [
    {
      title: "Customer",
      cell: ({ name, bookings, status }) => (
        <>
          {name}
          <Aside>{listOf([...new Set(bookings.flatMap(({ serviceNames }) => serviceNames))])}</Aside>
          {status !== "COMPLETE" && (
            <span className="md:hidden">
              <OrderBadge status={status} />
            </span>
          )}
        </>
      ),
    },
    {
      title: "Made",
      sort: "createdAt",
      minor: true,
      cell: ({ createdAt, reference }) => (
        <>
          {formatInstant(createdAt, timeZone, { width: "short" })}
          <Aside>{reference}</Aside>
        </>
      ),
    },
    {
      title: "Total",
      cell: (order) => (
        <span className="whitespace-nowrap">
          {formatAmount(order.total)}
          <Aside>{balanceWords(order)}</Aside>
        </span>
      ),
    },
    { title: "Status", minor: true, cell: ({ status }) => <OrderBadge status={status} /> },
  ];
}

export function Orders(): ReactNode {
  const [{ status, balance }, setFilters] = useQueryStates(FILTERS);
  const [{ open: openId, for: bookingId }, setOpened] = useQueryStates(OPENED);
  const open = (id: string | null) => setOpened({ open: id, for: null });
  const [isAdding, setAdding] = useState(false);
  const list = useListState(["createdAt"], "desc");
  const input = { ...list.input, status: status ? [status] : undefined, balance: balance ?? undefined };
  const query = useQuery(useQueries().orders.list.queryOptions(input, { placeholderData: keepPreviousData }));
  const canOrder = useVisit(NO_CHOICE) !== null;
  useLiveUpdates();

  function filter(name: keyof typeof FILTERS, value: string | null) {
    void setFilters({ [name]: value });
    list.change({});
  }

  return (
    <>
      <Table
        list={list}
        query={query}
        columns={columnsIn(useHomeZone())}
        open={({ id }) =>
          () =>
            void open(id)
          }
        searchLabel="Search by name, email, phone or reference"
        filters={
          <>
            <Select
              aria-label="Status"
              className="w-40 grow sm:grow-0"
              none="Any status"
              options={STATUS_OPTIONS}
              value={status}
              onChange={(value) => filter("status", value)}
            />
            <Select
              aria-label="Balance"
              className="w-40 grow sm:w-52 sm:grow-0"
              none="Paid or not"
              options={BALANCE_OPTIONS}
              value={balance}
              onChange={(value) => filter("balance", value)}
            />
            {canOrder && (
              <Button variant="primary" icon={Plus} className="sm:ml-auto" onClick={() => setAdding(true)}>
                New order
              </Button>
            )}
          </>
        }
        empty={
          <Empty
            icon={ReceiptText}
            title="No orders here"
            lead="Every booking that has a price gets one, with its payments and receipts."
          />
        }
      />
      {openId && <OrderPanel id={openId} bookingId={bookingId} onClose={() => void open(null)} />}
      {isAdding && <NewOrderDialog onMade={({ id }) => void open(id)} onClose={() => setAdding(false)} />}
    </>
  );
}
