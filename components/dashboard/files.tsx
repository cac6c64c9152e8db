"use client";

import type { ReactNode } from "react";
import { useApiWithFile } from "@/components/api";
import type { Files } from "@/components/fields/answer-fields";
import { fieldOf, type FieldOf } from "@/components/ui/binding";
import { FilePicker } from "@/components/ui/file-picker";
import type { InputProps } from "@/components/ui/inputs";
import { Picture } from "@/components/ui/picture";
import { LIMITS } from "@/lib/limits";
import { useDashboard } from "./context";

/** How custom fields send and fetch files in the dashboard. */
export function useStaffFiles(): Required<Files> {
  const [apiWith, { pathTo }] = [useApiWithFile(), useDashboard()];
  return {
    upload: (file) => apiWith(file).uploads.create.mutate({ name: file.name }),
    pathOf: (id) => pathTo(`files/${id}`),
  };
}

type PictureInputProps = InputProps<string | null | undefined, string | null>;

function PictureInput({ value, onChange, ...wiring }: PictureInputProps): ReactNode {
  const apiWith = useApiWithFile();
  return (
    <FilePicker
      {...wiring}
      accept="image/png, image/jpeg, image/webp, image/gif, image/svg+xml"
      megabytes={LIMITS.uploadMegabytes.picture}
      onPick={async (file) =>
        onChange((await apiWith(file).uploads.create.mutate({ name: file.name, purpose: "PICTURE" })).id)
      }
      chosen={
        value ? <Picture id={value} alt="The chosen picture" className="h-9 max-w-full object-contain" /> : undefined
      }
      onRemove={() => onChange(null)}
    />
  );
}

export const PictureField: FieldOf<PictureInputProps> = fieldOf(PictureInput);
