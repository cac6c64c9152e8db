import { AsyncLocalStorage } from "node:async_hooks";
import { processState } from "./process-state";

/** Marks work in which something is not allowed, however deep in its calls. */
export interface Restriction {
  isActive(): boolean;
  /** Fails with whatever was refused during `work`, even if `work` caught that. */
  during<Result>(work: () => Promise<Result>): Promise<Result>;
  /** Throws the error if the restriction is active. */
  refuse(error: () => Error): void;
}

interface State {
  /** A timer that the work has set keeps its context after the work has ended. */
  hasEnded: boolean;
  refusal?: Error;
}

export function restriction(name: string): Restriction {
  const storage = processState(name, new AsyncLocalStorage<State>()).value;
  const active = () => (storage.getStore()?.hasEnded ? undefined : storage.getStore());
  return {
    isActive: () => active() !== undefined,
    async during(work) {
      const outer = active();
      const state: State = outer ?? { hasEnded: false };
      try {
        const result = await storage.run(state, work);
        if (state.refusal) throw state.refusal;
        return result;
      } catch (error) {
        throw state.refusal ?? error;
      } finally {
        if (!outer) state.hasEnded = true;
      }
    },
    refuse(error) {
      const state = active();
      if (state) throw (state.refusal ??= error());
    },
  };
}
