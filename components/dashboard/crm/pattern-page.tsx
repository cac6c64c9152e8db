"use client";

import { skipToken, useQuery } from "@tanstack/react-query";
import { Download, Plus, Trash2 } from "lucide-react";
import { useParams, useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useFieldArray, useWatch } from "react-hook-form";
import { toast } from "sonner";
import { FOR_EDITING, useApi, useQueries } from "@/components/api";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card, Section } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { TextField } from "@/components/ui/fields";
import { Form, valuesFor } from "@/components/ui/form";
import { useRecordForm } from "@/components/ui/record-form";
import { Notice } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { Loaded } from "@/components/ui/states";
import { createPatternInput, type CreatePatternInput, type Definition, type Pattern } from "@/lib/schemas/crm";
import { useDashboard } from "../context";
import { LinkFields, PartFields } from "./pattern-fields";
import { PatternGraph } from "./pattern-graph";
import { ALL, Removable } from "./shared";
import { TestRun } from "./test-run";

const [NEW_PART, NEW_LINK] = [
  { referenceId: "", definitionId: "" },
  { part: "", field: "", referencesPart: "", referencesField: "id" },
];

function Editor({ pattern, definitions }: { pattern?: Pattern; definitions: Definition[] }): ReactNode {
  const [{ entityPatterns: api }, { pathTo }, router] = [useApi(), useDashboard(), useRouter()];
  const form = useRecordForm(
    createPatternInput,
    pattern ? valuesFor(createPatternInput, pattern) : { name: "", parts: [NEW_PART], links: [] },
  );
  const { control } = form;
  const [parts, links] = [useFieldArray({ control, name: "parts" }), useFieldArray({ control, name: "links" })];
  const [typedParts, typedLinks = []] = useWatch({ control, name: ["parts", "links"] });
  useWatch({ control });
  const isEdited = form.record.isEdited();
  const drawn = typedParts
    .filter(
      ({ referenceId }, index) =>
        referenceId && typedParts.findIndex((one) => one.referenceId === referenceId) === index,
    )
    .map((part) => ({ ...part, type: definitions.find(({ id }) => id === part.definitionId)?.type ?? "" }));

  async function save(input: CreatePatternInput, edited: Partial<CreatePatternInput>) {
    if (pattern) await api.update.mutate({ ...edited, id: pattern.id }).then(() => toast.success("Changes saved"));
    else router.replace(pathTo(`crm/patterns/${(await api.create.mutate(input)).id}`));
  }

  return (
    <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-2">
      <Card className="p-4 sm:p-5">
        <Form form={form} save={save} verb={pattern ? "Save changes" : "Add pattern"}>
          <TextField control={control} name="name" label="Name" autoComplete="off" />
          <h2 className="font-semibold">Parts</h2>
          {definitions.length === 0 && <Notice>Each part needs a definition, so make those first.</Notice>}
          {parts.fields.map(({ id }, index) => (
            <Removable key={id} label={`Part ${index + 1}`} onRemove={() => parts.remove(index)}>
              <PartFields {...{ control, index, definitions }} />
            </Removable>
          ))}
          <Button icon={Plus} onClick={() => parts.append(NEW_PART)}>
            Add a part
          </Button>
          <h2 className="font-semibold">Links</h2>
          {links.fields.map(({ id }, index) => (
            <Removable key={id} label={`Link ${index + 1}`} onRemove={() => links.remove(index)}>
              <LinkFields {...{ control, index, definitions }} />
            </Removable>
          ))}
          <Button icon={Plus} onClick={() => links.append(NEW_LINK)}>
            Add a link
          </Button>
        </Form>
      </Card>
      <div className="space-y-4">
        <Section title="Graph" lead="Records are written from the top.">
          <PatternGraph parts={drawn} links={typedLinks} />
        </Section>
        {pattern && isEdited && <Notice>A test run uses the saved pattern, so save your changes first.</Notice>}
        {pattern && !isEdited && <TestRun key={pattern.updatedAt} id={pattern.id} />}
      </div>
    </div>
  );
}

function Actions({ pattern: { id, name, semanticId } }: { pattern: Pattern }): ReactNode {
  const [{ entityPatterns }, { pathTo }, router] = [useApi(), useDashboard(), useRouter()];
  const { data: file } = useQuery(useQueries().entityPatterns.export.queryOptions({ id }));
  return (
    <>
      {file && (
        <ButtonLink
          icon={Download}
          download={`${semanticId}.json`}
          href={`data:application/json,${encodeURIComponent(JSON.stringify(file, null, 2))}`}
        >
          Export
        </ButtonLink>
      )}
      <ConfirmButton
        icon={Trash2}
        question={`Delete “${name}”?`}
        consequence="Its runs go too. Nothing is deleted in the CRM."
        verb="Delete"
        run={() => entityPatterns.delete.mutate({ id }).then(() => router.replace(pathTo("crm")))}
      >
        Delete
      </ConfirmButton>
    </>
  );
}

export function PatternPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const [queries, { pathTo }] = [useQueries(), useDashboard()];
  const definitions = useQuery(queries.entityDefinitions.list.queryOptions(ALL));
  const query = useQuery(queries.entityPatterns.get.queryOptions(id === "new" ? skipToken : { id }, FOR_EDITING));
  return (
    <Page
      title={query.data?.name ?? (id === "new" ? "New pattern" : "Pattern")}
      back={{ href: pathTo("crm"), label: "CRM" }}
      actions={query.data && <Actions pattern={query.data} />}
    >
      <Loaded query={definitions}>
        {({ items }) =>
          id === "new" ? (
            <Editor definitions={items} />
          ) : (
            <Loaded query={query}>{(pattern) => <Editor pattern={pattern} definitions={items} />}</Loaded>
          )
        }
      </Loaded>
    </Page>
  );
}
