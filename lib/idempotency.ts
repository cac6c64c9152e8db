export const IDEMPOTENCY_HEADER = "Idempotency-Key";

/** Marks an answer as that of an earlier request with the same key. */
export const REPLAYED_HEADER = "Idempotent-Replayed";
