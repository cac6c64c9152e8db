"use client";

import { useQuery } from "@tanstack/react-query";
import { useQueryState } from "nuqs";
import type { ReactNode } from "react";
import { useApi, useApiWithFile, useQueries } from "@/components/api";
import { ButtonLink } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Labelled } from "@/components/ui/field";
import { FilePicker } from "@/components/ui/file-picker";
import { Notice } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { Loaded } from "@/components/ui/states";
import { LIMITS } from "@/lib/limits";
import type { Import } from "@/lib/schemas/transfers";
import { isFinished } from "@/lib/transfers";
import { sentenceCase } from "@/lib/words";
import { useDashboard } from "../context";
import { ImportReport } from "./import-report";
import { ImportReview } from "./import-review";
import { Progress, UNTIL_FINISHED } from "./progress";
import { amountOf } from "./words";

const TABLE = "Excel workbook or CSV file";
const KINDS = {
  CUSTOMERS: {
    page: "customers",
    title: "File",
    file: TABLE,
    lead: "One customer in each row. You see what will happen before anything is changed, and nobody is added twice.",
  },
  BOOKINGS: {
    page: "bookings",
    title: "File",
    file: TABLE,
    lead: "One booking in each row, with its start, service and customer. You see any clashes first, and nobody gets a message.",
  },
  ORGANIZATION: {
    page: "services",
    title: "Import",
    file: "JSON file",
    lead: "An export from Tidsrum, or a file in its format from another system. You see what will happen first. Nothing here is overwritten, and nobody gets a message.",
  },
};

function Stage({ run, show }: { run: Import; show: (next: Import) => void }): ReactNode {
  const api = useApi();
  const { pathTo } = useDashboard();
  if (!isFinished(run)) {
    return (
      <Section
        title={run.dryRun ? "Checking the file" : "Importing"}
        lead={run.dryRun ? "Nothing is changed yet." : "This goes on even if you leave the page."}
      >
        <Progress label="Progress" of={run} />
      </Section>
    );
  }
  const { page } = KINDS[run.type];
  if (run.dryRun || run.error) {
    return <ImportReview run={run} rerun={(input) => api.imports.rerun.mutate({ id: run.id, ...input }).then(show)} />;
  }
  return (
    <Section title="Result" actions={<ButtonLink href={pathTo(page)}>See the {page}</ButtonLink>}>
      <Notice tone="good">The import is done.</Notice>
      <ImportReport run={run} />
    </Section>
  );
}

export function ImportFlow({ type }: Pick<Import, "type">): ReactNode {
  const apiWith = useApiWithFile();
  const [id, setId] = useQueryState("import");
  const query = useQuery(useQueries().imports.get.queryOptions({ id: id ?? "" }, { ...UNTIL_FINISHED, enabled: !!id }));
  const show = (run: Import) => void setId(run.id);

  async function check(file: File) {
    const name = [...file.name].slice(0, LIMITS.nameLength / 2).join("");
    show(await apiWith(file).imports.create.mutate({ type, dryRun: true, name }));
  }

  const { importFile, transferFiles } = LIMITS;
  return (
    <>
      <Section title={KINDS[type].title} lead={KINDS[type].lead}>
        <Labelled
          label={KINDS[type].file}
          hint={`Up to ${amountOf({ type }, importFile.rows)}. It is deleted once imported, or after ${transferFiles.hours} hours.`}
        >
          {(wiring) => (
            <FilePicker
              {...wiring}
              megabytes={importFile.megabytes}
              onPick={check}
              chosen={id ? query.data?.fileName : undefined}
              onRemove={() => void setId(null)}
            />
          )}
        </Labelled>
      </Section>
      {id && <Loaded query={query}>{(run) => <Stage key={run.id} run={run} show={show} />}</Loaded>}
    </>
  );
}

export function ImportPage({ type }: { type: "CUSTOMERS" | "BOOKINGS" }): ReactNode {
  const { page } = KINDS[type];
  const back = { href: useDashboard().pathTo(page), label: sentenceCase(type) };
  return (
    <Page narrow title={`Import ${page}`} back={back}>
      <ImportFlow type={type} />
    </Page>
  );
}
