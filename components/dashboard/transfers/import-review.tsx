"use client";

import { useState, type ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import { Section } from "@/components/ui/card";
import { Radios } from "@/components/ui/choice-inputs";
import { FieldRow, Folded, Labelled } from "@/components/ui/field";
import { Select, Tick } from "@/components/ui/inputs";
import { Notice } from "@/components/ui/notice";
import { LIMITS } from "@/lib/limits";
import type { DateOrder, Import, ImportLayout, ImportOptions } from "@/lib/schemas/transfers";
import { ENCODINGS, IGNORED, type Encoding } from "@/lib/transfers";
import { ImportReport } from "./import-report";
import { amountOf } from "./words";

const DATE_ORDERS = [
  { value: "DAY_FIRST", label: "Day first", hint: "01/02/1990 is 1 February." },
  { value: "MONTH_FIRST", label: "Month first", hint: "01/02/1990 is 2 January." },
];
const ENCODING_OPTIONS = Object.entries(ENCODINGS).map(([value, label]) => ({ value, label }));
const HEADER_ROWS = Array.from({ length: LIMITS.importHeaderRow + 1 }, (_, row) => ({
  value: String(row),
  label: row ? `Row ${row}` : "There are none",
}));

interface Choosing {
  changes: ImportOptions;
  change: (more: ImportOptions) => void;
}

function Columns({ layout, changes, change }: Choosing & { layout: ImportLayout }): ReactNode {
  const mapping = changes.mapping ?? layout.columns.map(({ field }) => field);
  return (
    <ul className="divide-y border-t">
      {layout.columns.map(({ heading, samples }, index) => (
        <li key={index} className="grid items-center gap-x-4 gap-y-1.5 py-2.5 last:pb-0 @md:grid-cols-[1fr_14rem]">
          <div className="min-w-0">
            <p className="truncate font-medium">{heading}</p>
            <p className="truncate text-[0.8125rem] text-muted">{samples.join(" · ") || "Empty in the first rows"}</p>
          </div>
          <Select
            aria-label={`Import “${heading}” as`}
            none="Do not import"
            options={layout.targets}
            value={mapping[index] === IGNORED ? null : mapping[index]}
            onChange={(field) => change({ mapping: mapping.with(index, field ?? IGNORED) })}
          />
        </li>
      ))}
    </ul>
  );
}

function EncodingField({ found, changes, change }: Choosing & { found?: Encoding }): ReactNode {
  return (
    <Labelled label="Encoding" hint="Decides how letters such as æ and ü are read.">
      {(wiring) => (
        <Select
          {...wiring}
          none={found ? undefined : "Choose…"}
          options={ENCODING_OPTIONS}
          value={changes.encoding ?? found}
          onChange={(encoding) => change({ encoding: (encoding ?? undefined) as Encoding | undefined })}
        />
      )}
    </Labelled>
  );
}

function Reading({
  layout: { sheet, encoding, headerRow },
  ...choosing
}: Choosing & { layout: ImportLayout }): ReactNode {
  const source = encoding ? ENCODINGS[encoding] : `Sheet “${sheet}”`;
  return (
    <Folded
      title="How the file is read"
      summary={`${source} · ${headerRow ? `headings in row ${headerRow}` : "no headings"}`}
    >
      <FieldRow>
        <Labelled label="Headings">
          {(wiring) => (
            <Select
              {...wiring}
              options={HEADER_ROWS}
              value={String(choosing.changes.headerRow ?? headerRow)}
              onChange={(row) => choosing.change({ headerRow: Number(row) })}
            />
          )}
        </Labelled>
        {encoding && <EncodingField found={encoding} {...choosing} />}
      </FieldRow>
    </Folded>
  );
}

interface Props {
  run: Import;
  rerun: (input: ImportOptions & { dryRun: boolean }) => Promise<void>;
}

/** What a dry run found. Any change to how the file is read is checked again before it can be imported. */
export function ImportReview({ run, rerun }: Props): ReactNode {
  const [changes, setChanges] = useState<ImportOptions>({});
  const choosing = { changes, change: (more: ImportOptions) => setChanges({ ...changes, ...more }) };
  const { layout, error, counts } = run;
  const [asksDates, asksEncoding] = [error?.code === "AMBIGUOUS_DATES", error?.code === "UNKNOWN_ENCODING"];
  const isChanged = Object.keys(changes).length > 0;
  const rows = counts.created + counts.updated;
  const hasClashes = run.problems.some(({ isClash }) => isClash);
  if (error && !layout && !asksEncoding) return <Notice tone="bad">{error.message}</Notice>;

  return (
    <>
      {layout && (
        <Section title="Columns" lead="Guessed from the headings. Change any that are wrong.">
          <Columns layout={layout} {...choosing} />
          <Reading layout={layout} {...choosing} />
        </Section>
      )}
      <Section title={error ? "Before the import" : "What will happen"}>
        {error && (
          <Notice tone={asksDates || asksEncoding ? "warning" : "bad"}>
            {/* What follows the colon names the API's option. */}
            {asksDates ? error.message.replace(/: dateOrder.*/, ".") : error.message}
          </Notice>
        )}
        {asksEncoding && <EncodingField {...choosing} />}
        {(asksDates || layout?.dateOrder) && (
          <Labelled group label="Dates in this file">
            {() => (
              <Radios
                options={DATE_ORDERS}
                value={changes.dateOrder ?? layout?.dateOrder ?? undefined}
                onChange={(order) => choosing.change({ dateOrder: order as DateOrder })}
              />
            )}
          </Labelled>
        )}
        {!error &&
          (isChanged ? <Notice>Check the file again to see what your changes do.</Notice> : <ImportReport run={run} />)}
        {!error && (hasClashes || run.overbook) && (
          <Tick
            label="Import the bookings that clash too"
            hint="They are marked as overbooked, and you can move them afterwards."
            value={changes.overbook ?? run.overbook}
            onChange={(overbook) => choosing.change({ overbook })}
          />
        )}
        <div className="flex justify-end">
          {error || isChanged ? (
            <ActionButton variant="primary" run={() => rerun({ ...changes, dryRun: true })}>
              Check again
            </ActionButton>
          ) : (
            <ActionButton variant="primary" disabled={rows === 0} run={() => rerun({ dryRun: false })}>
              {rows === 0 ? "Nothing to import" : `Import ${amountOf(run, rows)}`}
            </ActionButton>
          )}
        </div>
      </Section>
    </>
  );
}
