export interface Memory<Value> {
  get(): Value;
  set(value: Value): void;
  forget(): void;
}

/** A value that survives a reload of this tab. Where storage is refused, as in some frames, it lasts until then. */
export function tabMemory<Value>(name: string, first: () => Value): Memory<Value> {
  const key = `tidsrum.${name}`;
  let known: Value | undefined;

  function stored<Result>(act: (storage: Storage) => Result): Result | undefined {
    try {
      return act(sessionStorage);
    } catch {
      return undefined;
    }
  }

  function set(value: Value): Value {
    known = value;
    stored((storage) => storage.setItem(key, JSON.stringify(value)));
    return value;
  }

  return {
    get: () => known ?? set(stored((storage) => JSON.parse(storage.getItem(key) ?? "null") as Value | null) ?? first()),
    set,
    forget() {
      known = undefined;
      stored((storage) => storage.removeItem(key));
    },
  };
}
