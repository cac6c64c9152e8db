"use client";

import { useQuery } from "@tanstack/react-query";
import { Download } from "lucide-react";
import Image from "next/image";
import type { ReactNode } from "react";
import { ButtonLink } from "./button";
import { Loaded } from "./states";

/** Shown, and offered as files under `name`. */
export function QrCode({ text, name }: { text: string; name: string }): ReactNode {
  const query = useQuery({
    queryKey: ["qr", text],
    async queryFn() {
      const { default: qr } = await import("qrcode");
      const [png, svg] = await Promise.all([qr.toDataURL(text, { width: 1024 }), qr.toString(text, { type: "svg" })]);
      return { PNG: png, SVG: `data:image/svg+xml,${encodeURIComponent(svg)}` };
    },
  });
  return (
    <Loaded query={query} rows={3}>
      {(files) => (
        <div className="flex items-center gap-4">
          <Image
            src={files.SVG}
            alt={`A QR code for ${text}`}
            width={136}
            height={136}
            className="rounded-box border"
          />
          <div className="grid gap-2">
            {Object.entries(files).map(([type, href]) => (
              <ButtonLink key={type} href={href} download={`${name}.${type.toLowerCase()}`} icon={Download}>
                QR code as {type}
              </ButtonLink>
            ))}
          </div>
        </div>
      )}
    </Loaded>
  );
}
