"use client";

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { FOR_EDITING, useApi, useQueries } from "@/components/api";
import { NewBookingButton } from "@/components/dashboard/bookings/new-booking";
import { MessagesAbout } from "@/components/dashboard/messages/messages-about";
import { Button } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog } from "@/components/ui/dialog";
import { Loaded } from "@/components/ui/states";
import { Segments } from "@/components/ui/tabs";
import type { Customer, CustomerHistory } from "@/lib/schemas/customers";
import { fullName } from "@/lib/words";
import { useOpenBooking } from "../bookings/open-booking";
import { useDashboard } from "../context";
import { CprNumber } from "./cpr-number";
import { CustomerForm } from "./customer-form";
import { CustomerBookings, HistoryCounts } from "./customer-history";
import { CustomerMembership } from "./customer-membership";
import { EraseDialog } from "./erase-dialog";
import { MergeDialog } from "./merge-dialog";
import { SharedAddressNotice } from "./shared-address-notice";

const PARTS = [
  { value: "details", label: "Details" },
  { value: "bookings", label: "Bookings" },
  { value: "membership", label: "Membership" },
  { value: "messages", label: "Messages" },
] as const;

interface RemovalProps {
  customer: Customer;
  history: CustomerHistory;
  onGone: () => void;
}

function Removal({ customer, history, onGone }: RemovalProps): ReactNode {
  const { customers } = useApi();
  const mayManage = useDashboard().can("customers:manage");
  const [open, setOpen] = useState<"merge" | "erase">();
  const close = () => setOpen(undefined);
  return (
    <div className="flex flex-wrap gap-2 border-t pt-5 empty:hidden">
      {mayManage && <Button onClick={() => setOpen("merge")}>Merge with a duplicate</Button>}
      {mayManage && <Button onClick={() => setOpen("erase")}>Erase personal data</Button>}
      {!mayManage && history.bookings === 0 && (
        <ConfirmButton
          question="Delete this customer?"
          consequence="Their name and contact details are removed for good."
          verb="Delete customer"
          run={() => customers.delete.mutate({ id: customer.id }).then(onGone)}
        >
          Delete customer
        </ConfirmButton>
      )}
      {open === "merge" && <MergeDialog customer={customer} onMerged={onGone} onClose={close} />}
      {open === "erase" && (
        <EraseDialog customer={customer} upcoming={history.upcoming} onErased={onGone} onClose={close} />
      )}
    </div>
  );
}

export function CustomerPanel({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const { customers } = useQueries();
  const query = useQuery(customers.get.queryOptions({ id }, FOR_EDITING));
  const { data: history } = useQuery(customers.history.queryOptions({ id }));
  const [part, setPart] = useState<(typeof PARTS)[number]["value"]>("details");
  const [openBookingId] = useOpenBooking();
  if (openBookingId) return null;
  return (
    <Dialog
      place="right"
      title={query.data ? fullName(query.data) : "Customer"}
      lead={query.data?.company}
      onClose={onClose}
    >
      <Loaded query={query}>
        {(customer) => (
          <>
            <HistoryCounts history={history} />
            <div className="grid gap-3">
              <NewBookingButton from={{ customer }} variant="secondary">
                Book
              </NewBookingButton>
              <Segments label="Show" options={PARTS} value={part} onChange={setPart} />
            </div>
            {/* Hidden rather than left out, so that what is typed survives a look at the bookings. */}
            <div hidden={part !== "details"} className="space-y-5">
              <SharedAddressNotice customer={customer} />
              <CprNumber id={id} />
              <CustomerForm customer={customer} onDone={onClose} />
              {history && <Removal customer={customer} history={history} onGone={onClose} />}
            </div>
            {part === "bookings" && <CustomerBookings id={id} />}
            {part === "messages" && <MessagesAbout customerId={[id]} />}
            {part === "membership" && <CustomerMembership customer={customer} />}
          </>
        )}
      </Loaded>
    </Dialog>
  );
}
