"use client";

import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { X } from "lucide-react";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { FOR_EDITING, useApi, useQueries } from "@/components/api";
import { ActionButton } from "@/components/ui/action-button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/fields";
import { Form, valuesFor } from "@/components/ui/form";
import { useFailureWords } from "@/components/ui/locale";
import { Pager } from "@/components/ui/pager";
import { useRecordForm } from "@/components/ui/record-form";
import { Loaded } from "@/components/ui/states";
import { Aside } from "@/components/ui/table";
import { createCommunityInput, type Community, type CreateCommunityInput } from "@/lib/schemas/communities";
import type { Customer } from "@/lib/schemas/customers";
import { fullName, namesOf } from "@/lib/words";
import { among, useDashboard } from "../context";
import { CustomerPicker } from "./customer-picker";
import { contactLine } from "./customer-words";

interface FormProps {
  community?: Community;
  onSaved: (community: Community) => void;
}

export function CommunityForm({ community, onSaved }: FormProps): ReactNode {
  const { create, update } = useApi().communities;
  const form = useRecordForm(
    createCommunityInput,
    community ? valuesFor(createCommunityInput, community) : { name: "" },
  );

  async function save(input: CreateCommunityInput, edited: Partial<CreateCommunityInput>) {
    onSaved(await (community ? update.mutate({ ...edited, id: community.id }) : create.mutate(input)));
  }

  return (
    <Form form={form} save={save} verb={community ? "Save changes" : "Add community"}>
      <TextField control={form.control} name="name" label="Name" autoComplete="off" />
      <TextField control={form.control} name="description" label="Description" optional autoComplete="off" />
    </Form>
  );
}

function Members({ id }: { id: string }): ReactNode {
  const [{ addMember, removeMember }, describe] = [useApi().communities, useFailureWords()];
  const { pathTo } = useDashboard();
  const [page, setPage] = useState(1);
  const query = useQuery(
    useQueries().customers.list.queryOptions(
      { communityId: [id], limit: 10, page },
      { placeholderData: keepPreviousData },
    ),
  );
  const add = useMutation({
    mutationFn: (customer: Customer) => addMember.mutate({ id, customerId: customer.id }),
    onSuccess: (_, customer) => toast.success(`${fullName(customer)} is a member`),
    onError: (error) => toast.error(describe(error)),
  });

  async function remove(customerId: string) {
    await removeMember.mutate({ id, customerId });
    if (query.data?.items.length === 1) setPage(Math.max(1, page - 1));
  }

  return (
    <section aria-label="Members" className="space-y-3">
      <CustomerPicker
        label="Add a member"
        value={undefined}
        onChange={(customer) => customer && add.mutate(customer)}
      />
      <Loaded query={query} rows={2}>
        {({ items, meta }) => (
          <>
            {meta.total === 0 && <p className="text-muted">No members yet.</p>}
            <ul className="divide-y rounded-box border empty:hidden">
              {items.map((customer) => (
                <li key={customer.id} className="flex items-center py-1.5 pr-1.5 pl-3">
                  <Link
                    href={pathTo(`customers?customer=${customer.id}`)}
                    prefetch={false}
                    className="min-w-0 flex-1 font-medium wrap-anywhere"
                  >
                    {fullName(customer)}
                    <Aside>{contactLine(customer)}</Aside>
                  </Link>
                  <ActionButton
                    variant="quiet"
                    size="icon"
                    icon={X}
                    aria-label={`Remove ${fullName(customer)}`}
                    done={`${fullName(customer)} is no longer a member`}
                    run={() => remove(customer.id)}
                  />
                </li>
              ))}
            </ul>
            <Pager meta={meta} onPage={setPage} />
          </>
        )}
      </Loaded>
    </section>
  );
}

export function CommunityPanel({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const { communities } = useApi();
  const { services, hasAllLocations } = useDashboard();
  const query = useQuery(useQueries().communities.get.queryOptions({ id }, FOR_EDITING));
  const restricted = namesOf(among(services, query.data?.serviceIds));
  const lead = restricted
    ? `Its members can book ${restricted}.`
    : "To keep a service for its members, tick it on that service.";
  return (
    <Dialog place="right" title={query.data?.name ?? "Community"} lead={query.data && lead} onClose={onClose}>
      <Loaded query={query}>
        {(community) => (
          <>
            <Members id={id} />
            {hasAllLocations && (
              <div className="space-y-4 border-t pt-5">
                <CommunityForm community={community} onSaved={() => toast.success("Community saved")} />
                <ConfirmButton
                  question={`Delete “${community.name}”?`}
                  consequence="Its members stay as customers."
                  verb="Delete community"
                  run={() => communities.delete.mutate({ id }).then(onClose)}
                >
                  Delete community
                </ConfirmButton>
              </div>
            )}
          </>
        )}
      </Loaded>
    </Dialog>
  );
}
