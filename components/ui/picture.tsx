import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";
import { picturePath } from "@/lib/paths";
import { Monogram } from "./logo";

/** An uploaded logo or photo. */
export function Picture({ id, alt, ...props }: ComponentProps<"img"> & { id: string; alt: string }): ReactNode {
  // eslint-disable-next-line @next/next/no-img-element -- Uploads are small, and may be SVG, which Next will not resize.
  return <img src={picturePath(id)} alt={alt} {...props} />;
}

export function Portrait({
  name,
  photoId,
  large,
}: {
  name: string;
  photoId: string | null;
  large?: boolean;
}): ReactNode {
  const size = large ? "size-14" : "size-9";
  if (!photoId) return <Monogram name={name} className={size} />;
  return <Picture id={photoId} alt="" className={clsx("shrink-0 rounded-full object-cover", size)} />;
}
