"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Plus, Trash2 } from "lucide-react";
import { useQueryState } from "nuqs";
import { useState, type ReactNode } from "react";
import { FOR_EDITING } from "@/components/api";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog } from "@/components/ui/dialog";
import { Pager } from "@/components/ui/pager";
import { ReadOnly, useReadOnly } from "@/components/ui/read-only";
import { Loaded } from "@/components/ui/states";
import { Aside } from "@/components/ui/table";
import type { Page } from "@/lib/schemas/lists";
import { sentenceCase, slugOf } from "@/lib/words";
import type { RuleOwner } from "./owner";

export interface RuleFormProps<Rule> {
  rule: Rule | undefined;
  onClose: () => void;
}

export interface RuleWords {
  title: string;
  detail?: string;
  badge?: ReactNode;
  /** For one that the member cannot change, though they can change the others. */
  locked?: boolean;
}

interface Props<Rule> {
  title: string;
  lead: string;
  /** One of them, in lower case. It is also the query parameter that opens a rule, so that links can point at it. */
  noun: string;
  procedures: {
    list: { query: (input: RuleOwner["filter"] & { page: number; limit: number }) => Promise<Page<Rule>> };
    get: { query: (input: { id: string }) => Promise<Rule> };
    delete: { mutate: (input: { id: string }) => Promise<unknown> };
  };
  filter: RuleOwner["filter"];
  /** What deleting one leads to. */
  consequence: string;
  describe: (rule: Rule) => RuleWords;
  form: (props: RuleFormProps<Rule>) => ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

const PAGE_SIZE = 8;

function EditDialog<Rule>({
  id,
  noun,
  procedures,
  form,
  describe,
  onClose,
}: Props<Rule> & { id: string; onClose: () => void }): ReactNode {
  const query = useQuery({ queryKey: [noun, id], queryFn: () => procedures.get.query({ id }), ...FOR_EDITING });
  const readOnly = useReadOnly() || Boolean(query.data && describe(query.data).locked);
  return (
    <Dialog title={readOnly ? sentenceCase(noun.toUpperCase()) : `Edit ${noun}`} onClose={onClose}>
      <ReadOnly when={readOnly}>
        <Loaded query={query}>{(rule) => form({ rule, onClose })}</Loaded>
      </ReadOnly>
    </Dialog>
  );
}

/** One kind of schedule rule: listed in plain words, each to be opened or deleted. */
export function RuleSection<Rule extends { id: string }>(props: Props<Rule>): ReactNode {
  const { title, lead, noun, procedures, filter, consequence, describe, form, actions, children } = props;
  const readOnly = useReadOnly();
  const [page, setPage] = useState(1);
  const [adding, setAdding] = useState(false);
  const [openId, setOpenId] = useQueryState(slugOf(noun));
  const query = useQuery({
    queryKey: [noun, filter, page],
    queryFn: () => procedures.list.query({ ...filter, page, limit: PAGE_SIZE }),
    placeholderData: keepPreviousData,
  });

  function row(rule: Rule): ReactNode {
    const { title, detail, badge, locked } = describe(rule);
    return (
      <li key={rule.id} className="flex items-center gap-2 pr-1.5 hover:bg-ground">
        <button
          type="button"
          onClick={() => void setOpenId(rule.id)}
          className="min-h-11 min-w-0 flex-1 px-3 py-2 text-left font-medium -outline-offset-2"
        >
          {title}
          {detail && <Aside>{detail}</Aside>}
        </button>
        {badge}
        {!readOnly && !locked && (
          <ConfirmButton
            variant="quiet"
            size="icon"
            icon={Trash2}
            aria-label={`Delete ${title}`}
            question={`Delete this ${noun}?`}
            consequence={`${title}. ${consequence}`}
            verb="Delete"
            run={() => procedures.delete.mutate({ id: rule.id })}
          />
        )}
      </li>
    );
  }

  const add = (
    <Button size="small" icon={Plus} aria-label={`Add ${noun}`} onClick={() => setAdding(true)}>
      Add
    </Button>
  );

  return (
    <Section
      title={title}
      lead={lead}
      actions={
        !readOnly && (
          <>
            {actions}
            {add}
          </>
        )
      }
    >
      {children}
      <Loaded query={query} rows={1}>
        {({ items, meta }) => (
          <>
            {items.length > 0 && <ul className="divide-y overflow-hidden rounded-box border">{items.map(row)}</ul>}
            {readOnly && meta.total === 0 && <p className="text-muted">None.</p>}
            <Pager meta={meta} onPage={setPage} />
          </>
        )}
      </Loaded>
      {adding && (
        <Dialog title={`New ${noun}`} onClose={() => setAdding(false)}>
          {form({ rule: undefined, onClose: () => setAdding(false) })}
        </Dialog>
      )}
      {openId && <EditDialog {...props} id={openId} onClose={() => void setOpenId(null)} />}
    </Section>
  );
}
