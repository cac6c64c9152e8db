"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { LonePage } from "@/components/ui/lone-page";

export default function ErrorPage(): ReactNode {
  return (
    <LonePage title="This page could not be shown" lead="Something went wrong on our side. Try again in a moment.">
      <Button variant="primary" size="large" className="w-full" onClick={() => location.reload()}>
        Try again
      </Button>
    </LonePage>
  );
}
