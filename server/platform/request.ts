import { AsyncLocalStorage } from "node:async_hooks";
import { randomUUID } from "node:crypto";
import { processState } from "./process-state";

export interface CurrentRequest {
  id: string;
  /** For logs and metrics, in place of the address, which can hold a secret. */
  route?: string;
}

const storage = processState("request", new AsyncLocalStorage<CurrentRequest>()).value;

export function duringRequest<Result>(request: CurrentRequest, work: () => Result): Result {
  return storage.run(request, work);
}

export function currentRequest(): CurrentRequest | undefined {
  return storage.getStore();
}

/** The one in the answer's `X-Request-Id` and in the log. */
export function currentRequestId(): string {
  return currentRequest()?.id ?? randomUUID();
}

/** `route` must be one of our own names, never what the caller sent. */
export function nameRoute(route: string): void {
  const request = currentRequest();
  if (request) request.route = route;
}
