import Link from "next/link";
import type { ReactNode } from "react";
import { Section } from "@/components/ui/card";
import { Aside } from "@/components/ui/table";
import { useDashboard } from "../context";

const STEPS = [
  {
    page: "settings/availability",
    label: "Close on public holidays",
    why: "Until you do, they can be booked like any other day.",
  },
  { page: "resources/new", label: "Add the rest of your team", why: "Each person and room can have their own hours." },
  { page: "settings/payments", label: "Take payment online", why: "Without it, customers pay when they come." },
  { page: "customers/import", label: "Bring your customers", why: "From a spreadsheet, as it is." },
];

export function NextSteps(): ReactNode {
  const { pathTo } = useDashboard();
  return (
    <Section title="When you have a moment">
      <ul className="grid gap-4 sm:grid-cols-2">
        {STEPS.map(({ page, label, why }) => (
          <li key={page}>
            <Link href={pathTo(page)} className="link">
              {label}
            </Link>
            <Aside>{why}</Aside>
          </li>
        ))}
      </ul>
    </Section>
  );
}
