/** Rare statements, such as the many shapes of a filtered list, are not worth remembering. */
const USES_BEFORE_PREPARING = 10;
/** Each takes memory in PostgreSQL for every connection, until that closes. */
const MAX_PREPARED = 200;
const MAX_COUNTED = 2000;

/**
 * Names the statements that are sent often, so that each connection parses and plans them once. That takes PostgreSQL
 * longer than running most of them. An empty name leaves a statement unprepared. No results are kept.
 */
export function statementNamer(): (statement: { sql: string }) => string {
  const names = new Map<string, string>();
  const uses = new Map<string, number>();
  return ({ sql }) => {
    const known = names.get(sql);
    if (known || names.size >= MAX_PREPARED) return known ?? "";
    if (uses.size >= MAX_COUNTED) uses.clear();
    const count = (uses.get(sql) ?? 0) + 1;
    uses.set(sql, count);
    if (count >= USES_BEFORE_PREPARING) names.set(sql, `tidsrum_${names.size}`);
    return "";
  };
}
