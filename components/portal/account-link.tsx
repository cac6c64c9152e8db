"use client";

import Link from "next/link";
import { useParams } from "next/navigation";
import type { ReactNode } from "react";

export function AccountLink(): ReactNode {
  const { organization } = useParams<{ organization: string }>();
  return (
    <Link href={`/account?at=${organization}`} prefetch={false} className="inline-block py-1 text-[0.8125rem] link">
      Your bookings
    </Link>
  );
}
