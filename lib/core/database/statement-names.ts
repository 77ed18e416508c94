const USES_TO_PREPARE = 3;
// PostgreSQL keeps a plan for each name on each connection, so there is a limit to both.
const MAX_PREPARED = 400;
const MAX_COUNTED = 2000;

/** Names the statements that are run again and again, so that PostgreSQL plans each only once. An empty name prepares nothing. */
export function statementNamer(): (sql: string) => string {
  const names = new Map<string, string>();
  const uses = new Map<string, number>();
  return (sql) => {
    const known = names.get(sql);
    if (known || names.size >= MAX_PREPARED) return known ?? '';
    if (uses.size >= MAX_COUNTED) uses.clear();
    const count = (uses.get(sql) ?? 0) + 1;
    uses.set(sql, count);
    if (count >= USES_TO_PREPARE) names.set(sql, `brewski_${names.size}`);
    return names.get(sql) ?? '';
  };
}
