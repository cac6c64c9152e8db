"use client";

import { createContext, use, type ReactNode } from "react";

const Context = createContext(false);

/** Forms inside show their values, but cannot be changed or saved. */
export function ReadOnly({ when, children }: { when: boolean; children: ReactNode }): ReactNode {
  return <Context value={when}>{children}</Context>;
}

export function useReadOnly(): boolean {
  return use(Context);
}
