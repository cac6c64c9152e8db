interface Cell<T> {
  value: T;
}

/**
 * State of which a process has one. Next bundles a copy of each module for pages and another for routes, and the
 * `tidsrum` command loads a third, so a module-level variable would not do.
 */
export function processState<T>(name: string, initial: T): Cell<T> {
  const cells = globalThis as unknown as Record<symbol, Cell<T> | undefined>;
  return (cells[Symbol.for(`tidsrum.${name}`)] ??= { value: initial });
}
