"use client";

import { Download } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api";
import { ActionButton } from "@/components/ui/action-button";
import { Button } from "@/components/ui/button";
import { Radios } from "@/components/ui/choice-inputs";
import { Dialog } from "@/components/ui/dialog";
import { Labelled } from "@/components/ui/field";
import type { BookingFilters } from "@/lib/schemas/bookings";
import type { CustomerFilters } from "@/lib/schemas/customers";
import type { Export, ExportOptions } from "@/lib/schemas/transfers";
import { ExportResult } from "./export-result";

/** `filters` may be the list's whole input: its paging and order are left out. */
type Props = { type: "BOOKINGS"; filters: BookingFilters } | { type: "CUSTOMERS"; filters: CustomerFilters };

const PAGING = ["page", "limit", "cursor", "sort", "order"];

const KINDS: { value: string; label: string; hint: string; options: ExportOptions }[] = [
  { value: "xlsx", label: "Excel workbook", hint: "Opens correctly in any language.", options: { format: "XLSX" } },
  {
    value: "semicolons",
    label: "CSV with semicolons",
    hint: "As Danish and German programs expect.",
    options: { format: "CSV", delimiter: "SEMICOLON" },
  },
  {
    value: "commas",
    label: "CSV with commas",
    hint: "As most other programs expect.",
    options: { format: "CSV", delimiter: "COMMA" },
  },
];

function ExportDialog({ type, filters, onClose }: Props & { onClose: () => void }): ReactNode {
  const api = useApi();
  const [kind, setKind] = useState("xlsx");
  const [started, setStarted] = useState<Export>();

  async function start() {
    const narrowing = Object.fromEntries(Object.entries(filters).filter(([name]) => !PAGING.includes(name)));
    const input = { ...narrowing, ...KINDS.find(({ value }) => value === kind)?.options };
    setStarted(await (type === "BOOKINGS" ? api.bookingExports : api.customerExports).create.mutate(input));
  }

  return (
    <Dialog
      title={`Export ${type.toLowerCase()}`}
      lead="Every page of the list, with its search and filters."
      onClose={onClose}
    >
      {started ? (
        <ExportResult started={started} />
      ) : (
        <>
          <Labelled group label="Format">
            {() => <Radios value={kind} onChange={setKind} options={KINDS.map(({ options, ...option }) => option)} />}
          </Labelled>
          <ActionButton variant="primary" run={start} className="self-end">
            Export
          </ActionButton>
        </>
      )}
    </Dialog>
  );
}

export function ExportButton(props: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button icon={Download} onClick={() => setOpen(true)}>
        Export
      </Button>
      {isOpen && <ExportDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}
