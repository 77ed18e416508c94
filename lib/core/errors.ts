export const ERROR_STATUS = {
  invalid_input: 400,
  invalid_signature: 400,
  unauthorized: 401,
  two_step_required: 401,
  forbidden: 403,
  not_found: 404,
  method_not_allowed: 405,
  conflict: 409,
  duplicate: 409,
  wrong_state: 409,
  out_of_stock: 409,
  total_changed: 409,
  below_minimum: 409,
  not_for_sale: 409,
  not_offered: 409,
  limit_reached: 409,
  over_credit_limit: 409,
  on_stop: 409,
  too_large: 413,
  unsupported_media_type: 415,
  rate_limited: 429,
  internal: 500,
  upstream: 502,
  unavailable: 503,
  not_configured: 503,
} as const;

export type ErrorCode = keyof typeof ERROR_STATUS;

export interface Issue {
  /** Dotted, such as `deliveryAddress.postcode`. */
  path: string;
  message: string;
}

interface Details {
  issues?: Issue[];
  retryAfterSeconds?: number;
  cause?: unknown;
}

/** A failure that the caller is told about. Its message is written for the person who will read it. */
export class AppError extends Error {
  readonly code: ErrorCode;
  readonly issues: Issue[] | undefined;
  readonly retryAfterSeconds: number | undefined;

  constructor(code: ErrorCode, message: string, details: Details = {}) {
    super(message, { cause: details.cause });
    this.code = code;
    this.issues = details.issues;
    this.retryAfterSeconds = details.retryAfterSeconds;
  }
}

export function fieldError(path: string, message: string, code: ErrorCode = 'invalid_input'): AppError {
  return new AppError(code, message, { issues: [{ path, message }] });
}

export function notFound(thing: string): AppError {
  return new AppError('not_found', `That ${thing} does not exist.`);
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

export function messageOf(error: unknown): string {
  // A refused connection to a name with several addresses has a code but no message.
  return error instanceof Error ? error.message || (errorCode(error) ?? error.name) : String(error);
}

/** A problem that the person at the terminal can fix. Its message is printed as it is, without a stack. */
export class Failure extends Error {}
