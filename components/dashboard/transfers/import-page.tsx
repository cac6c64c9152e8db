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
import { figure, isFinished } from "@/lib/transfers";
import { useDashboard } from "../context";
import { ImportReport } from "./import-report";
import { ImportReview } from "./import-review";
import { Progress, UNTIL_FINISHED } from "./progress";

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
  if (run.dryRun || run.error) {
    return <ImportReview run={run} rerun={(input) => api.imports.rerun.mutate({ id: run.id, ...input }).then(show)} />;
  }
  return (
    <Section title="Result" actions={<ButtonLink href={pathTo("customers")}>See the customers</ButtonLink>}>
      <Notice tone="good">The import is done.</Notice>
      <ImportReport run={run} />
    </Section>
  );
}

export function ImportPage(): ReactNode {
  const { pathTo } = useDashboard();
  const apiWith = useApiWithFile();
  const [id, setId] = useQueryState("import");
  const query = useQuery(useQueries().imports.get.queryOptions({ id: id ?? "" }, { ...UNTIL_FINISHED, enabled: !!id }));
  const show = (run: Import) => void setId(run.id);

  async function check(file: File) {
    const name = [...file.name].slice(0, LIMITS.nameLength / 2).join("");
    show(await apiWith(file).imports.create.mutate({ type: "CUSTOMERS", dryRun: true, name }));
  }

  const { importFile, transferFiles } = LIMITS;
  return (
    <Page narrow title="Import customers" back={{ href: pathTo("customers"), label: "Customers" }}>
      <Section
        title="File"
        lead="One customer in each row. You see what will happen before anything is changed, and nobody is added twice."
      >
        <Labelled
          label="Excel workbook or CSV file"
          hint={`Up to ${figure(importFile.rows)} rows. It is deleted once imported, or after ${transferFiles.hours} hours.`}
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
    </Page>
  );
}
