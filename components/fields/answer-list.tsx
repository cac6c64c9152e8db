"use client";

import type { ReactNode } from "react";
import { useLocale } from "@/components/ui/locale";
import { answerText, isFileValue, type Answer } from "@/lib/custom-fields";

export function AnswerList({ answers, pathOf }: { answers: Answer[]; pathOf: (fileId: string) => string }): ReactNode {
  const locale = useLocale();
  if (answers.length === 0) return null;
  return (
    <dl className="space-y-3">
      {answers.map((answer) => (
        <div key={answer.key}>
          <dt className="text-muted">{answer.label}</dt>
          <dd className="whitespace-pre-line">
            {isFileValue(answer.value) ? (
              <a href={pathOf(answer.value.id)} className="link">
                {answer.value.name}
              </a>
            ) : (
              answerText(answer, locale)
            )}
          </dd>
        </div>
      ))}
    </dl>
  );
}
