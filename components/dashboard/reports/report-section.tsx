import { ChartColumn } from "lucide-react";
import type { ReactNode } from "react";
import { Section } from "@/components/ui/card";
import { Empty, Loaded, type Query } from "@/components/ui/states";

interface Props<Data> {
  title: string;
  /** What is counted. */
  definition: string;
  query: Query<Data>;
  isEmpty: (data: Data) => boolean;
  empty: string;
  children: (data: Data) => ReactNode;
}

export function ReportSection<Data>({ title, definition, query, isEmpty, empty, children }: Props<Data>): ReactNode {
  return (
    <Section title={title} lead={definition}>
      <Loaded query={query} rows={5}>
        {(data) => (isEmpty(data) ? <Empty icon={ChartColumn} title={empty} /> : children(data))}
      </Loaded>
    </Section>
  );
}
