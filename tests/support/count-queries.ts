import pg from 'pg';
import { vi } from 'vitest';

/** Gives what `ask` gave, and how many statements reached the database meanwhile. */
export async function countQueries(ask) {
  const query = vi.spyOn(pg.Client.prototype, 'query');
  try {
    const reply = await ask();
    // A new connection's settings are the only statement that is sent as bare text.
    return { reply, queries: query.mock.calls.filter(([statement]) => typeof statement !== 'string').length };
  } finally {
    query.mockRestore();
  }
}
