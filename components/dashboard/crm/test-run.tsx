"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useApi, useQueries } from "@/components/api";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { FieldRow, Labelled } from "@/components/ui/field";
import { TextInput } from "@/components/ui/inputs";
import { Badge, Notice } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import { Aside } from "@/components/ui/table";
import { Segments } from "@/components/ui/tabs";
import { messageOf } from "@/lib/failure";
import type { Description, EntityField, RunInput, RunResult } from "@/lib/schemas/crm";
import { HOUR } from "@/lib/time/days";
import { toIso } from "@/lib/time/iso";
import { useDashboard } from "../context";

const OPERATIONS = [
  { value: "CREATE", label: "Create" },
  { value: "UPDATE", label: "Update" },
  { value: "READ", label: "Read" },
] as const;
const OUTCOMES = { CREATED: "Created", UPDATED: "Updated", FOUND: "Found" };
const WOULD_BE = { CREATED: "Would be created", UPDATED: "Would be updated", FOUND: "Found" };

function sampleOf({ name, type }: EntityField, now: number): string {
  const hour = Math.ceil(now / HOUR) + (/end/i.test(name) ? 25 : 24);
  const text = /mail/i.test(name)
    ? "pat@example.com"
    : /phone/i.test(name)
      ? "+4520123456"
      : /id$/i.test(name)
        ? ""
        : "Test";
  return { STRING: text, BOOLEAN: "false", INTEGER: "1", DECIMAL: "1.5", DATETIME: toIso(hour * HOUR) }[type];
}

function Result({ result: { error, parts }, isDry }: { result: RunResult; isDry: boolean | undefined }): ReactNode {
  return (
    <div role="status" className="space-y-3 border-t pt-4">
      {error && <Notice tone="bad">{error}</Notice>}
      {Object.entries(parts).map(([name, records]) => (
        <div key={name} className="space-y-1">
          <h3 className="font-semibold">{name}</h3>
          {records.length === 0 && <p className="text-muted">No record.</p>}
          {records.map(({ id, outcome, values: { id: own, ...values } }, index) => (
            <p key={index} className="wrap-anywhere">
              <Badge tone="good">{(isDry ? WOULD_BE : OUTCOMES)[outcome]}</Badge>{" "}
              {!(isDry && outcome === "CREATED") && id}
              <Aside>
                {Object.entries(values)
                  .flatMap(([field, value]) => (value === null ? [] : `${field}: ${value}`))
                  .join(" · ")}
              </Aside>
            </p>
          ))}
        </div>
      ))}
    </div>
  );
}

function Trial({ id, parts }: { id: string } & Description): ReactNode {
  const [{ entityPatterns }, { now }] = [useApi(), useDashboard()];
  const [startedAt] = useState(now);
  const [operation, setOperation] = useState<RunInput["operation"]>("CREATE");
  const [typed, setTyped] = useState<Record<string, string>>({});
  const run = useMutation({ mutationFn: (input: RunInput) => entityPatterns.run.mutate(input) });

  const inputs = parts.flatMap(({ referenceId: part, needsId, fields }) => {
    const shown = fields.filter(
      ({ name, canBeGiven, isLinked }) => name !== "id" && (operation === "READ" || (canBeGiven && !isLinked)),
    );
    const own = shown.map((field) => ({
      field: field.name,
      sample: operation === "CREATE" ? sampleOf(field, startedAt) : "",
    }));
    return [...(needsId || operation !== "CREATE" ? [{ field: "id", sample: "" }] : []), ...own].map(
      ({ field, sample }) => {
        const key = `${operation} ${part}.${field}`;
        return { key, part, field, value: typed[key] ?? sample };
      },
    );
  });

  function start(dryRun: boolean) {
    const given = inputs.filter(({ value }) => value);
    const values = Object.fromEntries(
      parts.map(({ referenceId }) => [
        referenceId,
        Object.fromEntries(given.filter(({ part }) => part === referenceId).map(({ field, value }) => [field, value])),
      ]),
    );
    const filters = given.map(({ part, field, value }) => ({ part, field, value, operator: "EQ" as const }));
    run.mutate({ id, operation, dryRun, ...(operation === "READ" ? { filters } : { values }) });
  }

  return (
    <>
      <Segments label="Operation" options={OPERATIONS} value={operation} onChange={setOperation} />
      <FieldRow>
        {inputs.map(({ key, part, field, value }) => (
          <Labelled key={key} label={`${part}.${field}`}>
            {(wiring) => (
              <TextInput {...wiring} value={value} onChange={(text) => setTyped({ ...typed, [key]: text })} />
            )}
          </Labelled>
        ))}
      </FieldRow>
      <div className="flex flex-wrap justify-end gap-2">
        {operation !== "READ" && (
          <Button busy={run.isPending} onClick={() => start(true)}>
            Try without writing
          </Button>
        )}
        <Button variant="primary" busy={run.isPending} onClick={() => start(false)}>
          {operation === "READ" ? "Read" : "Write to the CRM"}
        </Button>
      </div>
      {run.error && <Notice tone="bad">{messageOf(run.error)}</Notice>}
      {run.data && <Result result={run.data} isDry={run.variables?.dryRun} />}
    </>
  );
}

export function TestRun({ id }: { id: string }): ReactNode {
  const query = useQuery(useQueries().entityPatterns.describe.queryOptions({ id }));
  return (
    <Section title="Test run" lead="The pattern as it is saved, against the CRM that is connected.">
      <Loaded query={query}>{(description) => <Trial id={id} {...description} />}</Loaded>
    </Section>
  );
}
