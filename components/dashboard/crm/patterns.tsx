"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Database, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { useApi, useQueries } from "@/components/api";
import { ActionButton } from "@/components/ui/action-button";
import { Button, ButtonLink } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Labelled } from "@/components/ui/field";
import { FilePicker } from "@/components/ui/file-picker";
import { useListState } from "@/components/ui/list-state";
import { Or } from "@/components/ui/or";
import { Empty } from "@/components/ui/states";
import { Table } from "@/components/ui/table";
import { layersOf } from "@/lib/crm/graph";
import { CRM_SYSTEMS, SYSTEM_NAMES } from "@/lib/crm/names";
import { ShownError } from "@/lib/failure";
import { LIMITS } from "@/lib/limits";
import type { PatternFile } from "@/lib/schemas/crm";
import { decodeUnicode } from "@/lib/unicode";
import { MEGABYTE } from "@/lib/uploads";
import { useDashboard } from "../context";

function ImportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { entityPatterns } = useApi();

  async function bringIn(file: PatternFile) {
    const { created, updated, unchanged } = await entityPatterns.import.mutate(file);
    toast.success(`${created} added, ${updated} changed, ${unchanged} already here`);
    onClose();
  }

  async function read(file: File) {
    const parsed: unknown = await new Response(decodeUnicode(await file.arrayBuffer()))
      .json()
      .catch((error: unknown) => Promise.reject(new ShownError(`The file is not JSON. ${String(error)}`)));
    await bringIn(parsed as PatternFile);
  }

  return (
    <Dialog
      title="Import a pattern"
      lead="It brings its definitions and mappings. Those that are here from an earlier import are replaced."
      onClose={onClose}
    >
      <Labelled label="From a file">
        {(wiring) => (
          <FilePicker
            {...wiring}
            accept=".json"
            megabytes={LIMITS.bodyBytes / MEGABYTE}
            onPick={read}
            onRemove={onClose}
          />
        )}
      </Labelled>
      <Or />
      <p className="text-muted">A ready one finds or creates the contact, and then creates the meeting.</p>
      <div className="flex flex-wrap gap-2">
        {CRM_SYSTEMS.map((system) => (
          <ActionButton key={system} run={() => entityPatterns.ready.query({ system }).then(bringIn)}>
            For {SYSTEM_NAMES[system]}
          </ActionButton>
        ))}
      </div>
    </Dialog>
  );
}

export function Patterns(): ReactNode {
  const { pathTo } = useDashboard();
  const [isImporting, setImporting] = useState(false);
  const list = useListState(["name"]);
  const query = useQuery(
    useQueries().entityPatterns.list.queryOptions(list.input, { placeholderData: keepPreviousData }),
  );
  return (
    <>
      <Table
        {...{ list, query }}
        open={({ id }) => pathTo(`crm/patterns/${id}`)}
        searchLabel="Search by name"
        filters={
          <>
            <Button className="sm:ml-auto" onClick={() => setImporting(true)}>
              Import
            </Button>
            <ButtonLink variant="primary" icon={Plus} href={pathTo("crm/patterns/new")}>
              New pattern
            </ButtonLink>
          </>
        }
        columns={[
          { title: "Name", sort: "name", cell: ({ name }) => name },
          {
            title: "Parts",
            cell: (pattern) =>
              layersOf(pattern)
                .map((layer) => layer.join(", "))
                .join(" → "),
          },
        ]}
        empty={
          <Empty
            icon={Database}
            title="No patterns yet"
            lead="A pattern says which records a booking becomes, and how they are linked."
          >
            <Button onClick={() => setImporting(true)}>Start from a ready one</Button>
          </Empty>
        }
      />
      {isImporting && <ImportDialog onClose={() => setImporting(false)} />}
    </>
  );
}
