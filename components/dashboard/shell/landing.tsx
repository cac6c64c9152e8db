"use client";

import { redirect } from "next/navigation";
import { isSetUp } from "@/lib/schemas/organizations";
import { useDashboard } from "../context";

export function Landing(): never {
  const { progress, pathTo } = useDashboard();
  redirect(pathTo(isSetUp(progress) ? "calendar" : "start"));
}
