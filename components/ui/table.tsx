"use client";

import clsx from "clsx";
import { ArrowDown, ArrowUp, SearchX } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import type { Page } from "@/lib/schemas/lists";
import { Card } from "./card";
import { TextInput } from "./inputs";
import type { ListState } from "./list-state";
import { Pager } from "./pager";
import { Empty, Loaded, type Query } from "./states";

export interface Column<Row, Sort> {
  title: string;
  cell: (row: Row) => ReactNode;
  sort?: Sort;
  /** Left out on a phone. */
  minor?: boolean;
}

function Heading<Sort extends string>({
  column,
  list,
}: {
  column: Column<never, Sort>;
  list: ListState<Sort>;
}): ReactNode {
  const { title, sort, minor } = column;
  const order = sort === list.input.sort ? list.input.order : undefined;
  const Arrow = order === "asc" ? ArrowUp : ArrowDown;
  return (
    <th
      aria-sort={order && (order === "asc" ? "ascending" : "descending")}
      className={clsx("px-3 py-2 text-left text-[0.8125rem] font-medium text-muted sm:px-4", minor && "max-md:hidden")}
    >
      {sort ? (
        <button
          type="button"
          className="inline-flex min-h-6 items-center gap-1 hover:text-ink"
          onClick={() => list.change({ sort, order: order === "asc" ? "desc" : "asc" })}
        >
          {title}
          {order && <Arrow className="size-3.5" />}
        </button>
      ) : (
        title
      )}
    </th>
  );
}

// Only a word that is wider than this is broken. Were any allowed to be, a long neighbour would split short names.
const CELL = "max-w-52 px-3 py-2.5 sm:max-w-md sm:px-4";

/** A page to go to, something to do, or nothing. */
type Target = string | (() => void) | null;

/** The first cell's link covers the whole row. */
function Opener({ target, children }: { target: Target; children: ReactNode }): ReactNode {
  if (!target) return <span className="font-medium">{children}</span>;
  const className = "max-w-full text-left font-medium after:absolute after:inset-0";
  return typeof target === "string" ? (
    <Link href={target} prefetch={false} className={className}>
      {children}
    </Link>
  ) : (
    <button type="button" onClick={target} className={className}>
      {children}
    </button>
  );
}

export function SearchBar<Sort extends string>({
  list,
  label,
  children,
}: {
  list: ListState<Sort>;
  label: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="flex flex-wrap gap-2">
      <TextInput
        type="search"
        aria-label={label}
        placeholder={label}
        className="w-full sm:w-72"
        value={list.typed}
        onChange={(search) => list.change({ search })}
      />
      {children}
    </div>
  );
}

interface Props<Row, Sort extends string> {
  list: ListState<Sort>;
  query: Query<Page<Row>>;
  columns: Column<Row, NoInfer<Sort>>[];
  open: (row: Row) => Target;
  searchLabel: string;
  filters?: ReactNode;
  /** For a list that has nothing, searched or not. */
  empty: ReactNode;
}

export function Table<Row extends { id: string }, Sort extends string>(props: Props<Row, Sort>): ReactNode {
  const { list, query, columns, open, searchLabel, filters, empty } = props;
  const nothing = list.input.search ? <Empty icon={SearchX} title="Nothing matches your search" /> : empty;
  return (
    <div className="space-y-3">
      <SearchBar list={list} label={searchLabel}>
        {filters}
      </SearchBar>
      <Loaded query={query} rows={6}>
        {({ items, meta }) => (
          <>
            <Card aria-busy={query.isPlaceholderData} className="overflow-x-auto">
              {meta.total === 0 ? (
                nothing
              ) : (
                <table className="w-full tabular-nums">
                  <thead>
                    <tr>
                      {columns.map((column) => (
                        <Heading key={column.title} column={column} list={list} />
                      ))}
                    </tr>
                  </thead>
                  <tbody>
                    {items.map((row) => (
                      <tr key={row.id} className={clsx("relative border-t", open(row) && "hover:bg-ground")}>
                        {columns.map(({ title, cell, minor }, index) => (
                          <td key={title} className={clsx(CELL, minor && "max-md:hidden")}>
                            {index === 0 ? <Opener target={open(row)}>{cell(row)}</Opener> : cell(row)}
                          </td>
                        ))}
                      </tr>
                    ))}
                  </tbody>
                </table>
              )}
            </Card>
            <Pager meta={meta} onPage={(page) => list.change({ page })} />
          </>
        )}
      </Loaded>
    </div>
  );
}

/** A second, quieter line in a cell or a list. */
export function Aside({ children }: { children: ReactNode }): ReactNode {
  return <span className="block text-[0.8125rem] font-normal text-muted">{children}</span>;
}
