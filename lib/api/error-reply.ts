import { databaseDown, isLostConnection } from '#lib/core/database/database-down.ts';
import { AppError, ERROR_STATUS } from '#lib/core/errors.ts';
import { log } from '#lib/core/log.ts';

function asAppError(error: unknown): AppError {
  if (error instanceof AppError) return error;
  if (isLostConnection(error)) return databaseDown();
  return new AppError('internal', 'Something went wrong on our side. Try again in a moment.');
}

/** What the caller is told of an error. One that is not their doing is logged. */
export function reportedError(error: unknown): AppError {
  const reported = asAppError(error);
  if (ERROR_STATUS[reported.code] >= 500) log.error({ err: error }, 'request failed');
  return reported;
}

export function errorReply(error: unknown): Response {
  const { code, message, issues, retryAfterSeconds } = reportedError(error);
  const status = ERROR_STATUS[code];
  const headers: Record<string, string> = { 'cache-control': 'no-store' };
  if (retryAfterSeconds) headers['retry-after'] = String(retryAfterSeconds);
  if (status === 401) headers['www-authenticate'] = 'Bearer';
  return Response.json({ message, code, issues }, { status, headers });
}
