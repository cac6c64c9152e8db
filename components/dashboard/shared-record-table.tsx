import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { type ListState, useListState } from "@/components/ui/list-state";
import { type Column, Table } from "@/components/ui/table";
import type { Page } from "@/lib/schemas/lists";
import { type Kind, type Named, useSharedRecord } from "./shared-record";

interface Props<Row, Sort extends string> extends Kind<Row> {
  procedures: Kind<Row>["procedures"] & {
    list: { query: (input: ListState<NoInfer<Sort>>["input"]) => Promise<Page<Row>> };
  };
  /** The column that it is searched and sorted by. */
  by: Sort;
  columns: Column<NoInfer<Row>, NoInfer<Sort>>[];
  empty: ReactNode;
}

/** A searchable table of one kind of shared record, with the button that adds one and the panel that edits one. */
export function SharedRecordTable<Row extends Named, const Sort extends string>(props: Props<Row, Sort>): ReactNode {
  const { by, columns, empty, ...kind } = props;
  const { open, add, panel } = useSharedRecord(kind);
  const list = useListState([by]);
  const query = useQuery({
    queryKey: [kind.noun, list.input],
    queryFn: () => kind.procedures.list.query(list.input),
    placeholderData: keepPreviousData,
  });
  return (
    <>
      <Table {...{ list, query, columns, open, empty }} searchLabel={`Search by ${by}`} filters={add} />
      {panel}
    </>
  );
}
