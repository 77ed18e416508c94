import { GraphQLError, type ExecutionResult } from 'graphql';
import { reportedError } from '#lib/api/error-reply.ts';
import { AppError, ERROR_STATUS } from '#lib/core/errors.ts';

const MAX_ERRORS = 100;
const MAX_MESSAGE_LENGTH = 500;

function causeOf(error: Error): Error {
  return error instanceof GraphQLError && error.originalError ? causeOf(error.originalError) : error;
}

/** The library's message for a bad variable quotes all of it, and it may hold a password. */
const withoutValue = (message: string): string =>
  message.startsWith('Variable ') ? message.replace(/(?:, found|( cannot represent[^:]*)): .*/s, '$1.') : message;

/** Gives every error one of REST's codes, and masks all but those that were written for the caller. */
function present(error: GraphQLError): GraphQLError {
  const { nodes, source, positions, path } = error;
  const where = { nodes, source, positions, path };
  const cause = causeOf(error);
  if (cause instanceof GraphQLError && !path) {
    // The document or its variables were at fault, and nothing ran.
    const http = (error.extensions.http ?? { status: 400, spec: true }) as { status?: number };
    const code = http.status === 405 ? 'method_not_allowed' : 'invalid_input';
    return new GraphQLError(withoutValue(error.message).slice(0, MAX_MESSAGE_LENGTH), {
      ...where,
      extensions: { code, http },
    });
  }
  // The session has already logged what it caught.
  const { message, code, issues, retryAfterSeconds } = cause instanceof AppError ? cause : reportedError(cause);
  const http = path ? undefined : { status: ERROR_STATUS[code] };
  return new GraphQLError(message, { ...where, extensions: { code, issues, retryAfterSeconds, http } });
}

export function presentErrors(result: ExecutionResult): ExecutionResult {
  return result.errors ? { ...result, errors: result.errors.slice(0, MAX_ERRORS).map(present) } : result;
}
