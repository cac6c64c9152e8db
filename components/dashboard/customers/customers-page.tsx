"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Contact, Plus } from "lucide-react";
import { useQueryState } from "nuqs";
import { type ReactNode, useState } from "react";
import { useApi, useQueries } from "@/components/api";
import { Button } from "@/components/ui/button";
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
import { NamesDialog } from "../names-dialog";
import { CustomerFilterFields, useCustomerFilters } from "./customer-filters";
import { CustomerForm } from "./customer-form";
import { CustomerPanel } from "./customer-panel";
import { ExportButton } from "../transfers/export-button";
import { ImportLink } from "../transfers/import-link";

const NEW = "new";

export function CustomersPage(): ReactNode {
  const timeZone = useHomeZone();
  const api = useApi();
  const { customerTypes, hasAllLocations } = useDashboard();
  const [editingTypes, setEditingTypes] = useState(false);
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
          {hasAllLocations && <Button onClick={() => setEditingTypes(true)}>Types</Button>}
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
      {editingTypes && (
        <NamesDialog
          title="Customer types"
          lead="Given by staff, or by your Microsoft sign-in rules."
          noun="type"
          consequence="Its customers stay, without a type."
          items={customerTypes}
          procedures={api.customerTypes}
          onClose={() => setEditingTypes(false)}
        />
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
