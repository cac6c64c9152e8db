"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { ArrowLeftRight } from "lucide-react";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { useApi, useQueries } from "@/components/api";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { useFailureWords } from "@/components/ui/locale";
import { Notice } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import { Aside } from "@/components/ui/table";
import type { MergeInput } from "@/lib/schemas/customer-care";
import type { Customer } from "@/lib/schemas/customers";
import { fullName } from "@/lib/words";
import { CustomerPicker } from "./customer-picker";
import { contactLine } from "./customer-words";
import { MergeOutcome } from "./merge-outcome";

interface Props {
  customer: Customer;
  onMerged: () => void;
  onClose: () => void;
}

function Side({ label, customer }: { label: string; customer: Customer }): ReactNode {
  return (
    <p className="min-w-0 flex-1 font-medium wrap-anywhere">
      <Aside>{label}</Aside>
      {fullName(customer)}
      <Aside>{contactLine(customer)}</Aside>
    </p>
  );
}

function Confirmation({
  pair,
  onMerged,
  onBack,
}: {
  pair: MergeInput;
  onMerged: () => void;
  onBack: () => void;
}): ReactNode {
  const [{ customerCare }, describe] = [useApi(), useFailureWords()];
  const preview = useQuery(useQueries().customerCare.previewMerge.queryOptions(pair, { gcTime: 0 }));
  const merge = useMutation({
    mutationFn: () => customerCare.merge.mutate(pair),
    onSuccess(merged) {
      toast.success(`Merged into ${fullName(merged)}`);
      onMerged();
    },
  });
  return (
    <>
      <Loaded query={preview}>{(data) => <MergeOutcome preview={data} />}</Loaded>
      {merge.error && <Notice tone="bad">{describe(merge.error)}</Notice>}
      <div className="flex justify-end gap-2">
        <Button onClick={onBack}>Go back</Button>
        <Button variant="danger" disabled={!preview.data} busy={merge.isPending} onClick={() => merge.mutate()}>
          Merge for good
        </Button>
      </div>
    </>
  );
}

export function MergeDialog({ customer, onMerged, onClose }: Props): ReactNode {
  const [pair, setPair] = useState<{ source: Customer; target: Customer }>();
  return (
    <Dialog
      title="Merge customers"
      lead="Both notes are kept and empty fields are filled in. Elsewhere the one that stays wins."
      onClose={onClose}
    >
      {pair ? (
        <>
          <div className="flex items-start gap-3 rounded-box bg-wash p-3">
            <Side label="Stays" customer={pair.target} />
            <Button
              autoFocus
              size="icon"
              icon={ArrowLeftRight}
              aria-label="Keep the other one"
              title="Keep the other one"
              onClick={() => setPair({ source: pair.target, target: pair.source })}
            />
            <Side label="Is removed" customer={pair.source} />
          </div>
          <Confirmation
            key={pair.target.id}
            pair={{ id: pair.source.id, targetId: pair.target.id }}
            onMerged={onMerged}
            onBack={() => setPair(undefined)}
          />
        </>
      ) : (
        <CustomerPicker
          label="Find the duplicate"
          firstSearch={fullName(customer)}
          exceptId={customer.id}
          value={undefined}
          onChange={(source) => setPair(source && { source, target: customer })}
        />
      )}
    </Dialog>
  );
}
