import { AppError } from '#lib/core/errors.ts';

// Next loads this module once for each of its bundles.
const shared = globalThis as { brewskiDatabaseIsDown?: boolean };

/** What `watchDatabase` last found. While it is true, requests are refused at once. */
export function isDatabaseDown(): boolean {
  return shared.brewskiDatabaseIsDown ?? false;
}

export function setDatabaseDown(isDown: boolean): void {
  shared.brewskiDatabaseIsDown = isDown;
}

export function databaseDown(cause?: unknown): AppError {
  const message = 'Brewski cannot reach its database. Try again in a moment.';
  return new AppError('unavailable', message, { cause, retryAfterSeconds: 5 });
}

// Prisma's codes for an unreachable server, a timeout, a closed connection and too many connections, and
// PostgreSQL's own for the last.
const CODES = /^(P1001|P1002|P1008|P1017|P2037|53300)$/;
// The driver gives most of these no code, and Prisma passes them on as text.
const MESSAGES =
  /Connection terminated|timeout exceeded when trying to connect|connection error and is not queryable|terminating connection due to|the database system is|Can't reach database server|Server has closed the connection|^(DatabaseNotReachable|ConnectionClosed|SocketTimeout)$|Unable to start a transaction in the given time/;

/** Whether a query failed because the database could not be reached, and not for anything that it asked. */
export function isLostConnection(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return MESSAGES.test(error.message) || ('code' in error && CODES.test(String(error.code)));
}
