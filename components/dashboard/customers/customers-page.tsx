"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Contact, Plus } from "lucide-react";
import { useQueryState } from "nuqs";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { mayOpen } from "@/components/dashboard/shell/pages";
import { Button, ButtonLink } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { useListState } from "@/components/ui/list-state";
import { Notice } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { Empty } from "@/components/ui/states";
import { Table } from "@/components/ui/table";
import { LIMITS } from "@/lib/limits";
import { formatDate } from "@/lib/time/format";
import { localDate } from "@/lib/time/zones";
import { fullName } from "@/lib/words";
import { useDashboard, useHomeZone } from "../context";
import { CustomerFilterFields, useCustomerFilters } from "./customer-filters";
import { CustomerForm } from "./customer-form";
import { CustomerPanel } from "./customer-panel";
import { ExportButton } from "../transfers/export-button";
import { ImportLink } from "../transfers/import-link";

const NEW = "new";
const TYPES_PAGE = "routing/customer-types";

export function CustomersPage(): ReactNode {
  const timeZone = useHomeZone();
  const { pathTo, access } = useDashboard();
  const [openId, setOpenId] = useQueryState("customer");
  const list = useListState(["relevance", "firstName", "createdAt"]);
  const filters = useCustomerFilters();
  const query = useQuery(
    useQueries().customers.list.queryOptions({ ...list.input, ...filters }, { placeholderData: keepPreviousData }),
  );
  const close = () => void setOpenId(null);
  const add = (
    <Button variant="primary" icon={Plus} onClick={() => void setOpenId(NEW)}>
      New customer
    </Button>
  );
  return (
    <Page
      title="Customers"
      actions={
        <>
          {mayOpen(access, TYPES_PAGE) && <ButtonLink href={pathTo(TYPES_PAGE)}>Types</ButtonLink>}
          <ImportLink list="customers" />
          <ExportButton type="CUSTOMERS" filters={{ ...list.input, ...filters }} />
          {add}
        </>
      }
    >
      <Table
        list={list}
        query={query}
        searchLabel="Name, email, phone or company"
        filters={<CustomerFilterFields onChange={() => list.change({})} />}
        open={({ id }) =>
          () =>
            void setOpenId(id)
          }
        columns={[
          { title: "Name", sort: "firstName", cell: fullName },
          { title: "Email", cell: ({ email }) => email },
          { title: "Phone", minor: true, cell: ({ phone }) => phone },
          { title: "Company", minor: true, cell: ({ company }) => company },
          {
            title: "Added",
            sort: "createdAt",
            minor: true,
            cell: ({ createdAt }) => formatDate(localDate(createdAt, timeZone), { width: "short", weekday: false }),
          },
        ]}
        empty={
          Object.values(filters).some(Boolean) ? (
            <Empty icon={Contact} title="No customer matches these filters" />
          ) : (
            <Empty icon={Contact} title="No customers yet" lead="Everyone who books is added here." />
          )
        }
      />
      {list.input.search && query.data?.meta.total === LIMITS.customerMatches && (
        <Notice>
          Only the {LIMITS.customerMatches} best matches are listed. Add a word or a filter to narrow them.
        </Notice>
      )}

      {openId === NEW && (
        <Dialog title="New customer" onClose={close}>
          <CustomerForm onDone={close} />
        </Dialog>
      )}
      {openId && openId !== NEW && <CustomerPanel id={openId} onClose={close} />}
    </Page>
  );
}
