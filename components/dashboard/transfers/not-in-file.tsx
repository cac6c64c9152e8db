import type { ReactNode } from "react";
import { NOT_IN_FILE } from "@/lib/transfers";

export function NotInFile(): ReactNode {
  return (
    <div className="text-muted">
      <p>An organization’s file does not hold:</p>
      <ul className="list-disc pl-5">
        {Object.values(NOT_IN_FILE).map((words) => (
          <li key={words}>{words}</li>
        ))}
      </ul>
    </div>
  );
}
