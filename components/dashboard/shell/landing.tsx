"use client";

import { redirect } from "next/navigation";
import { isSetUp } from "@/lib/schemas/organizations";
import { useDashboard } from "../context";

export function Landing(): never {
  const { progress, pathTo, can } = useDashboard();
  redirect(pathTo(isSetUp(progress) || !can("organization:write") ? "calendar" : "start"));
}
