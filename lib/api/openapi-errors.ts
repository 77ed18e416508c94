import type { ErrorCode } from '#lib/core/errors.ts';

/** For the API's reference. */
export const ERROR_MEANINGS: Record<ErrorCode, string> = {
  invalid_input: 'A field or the body is wrong',
  invalid_signature: 'A webhook is not signed by Stripe',
  unauthorized: 'The token is missing, wrong or expired',
  two_step_required: 'The password is right, but the account also needs a right, unused `code`',
  forbidden: 'The wrong team or role, or an API token where a person is needed',
  not_found: 'No such record or route',
  method_not_allowed: 'The route takes other methods',
  conflict: 'It clashes with another request, such as one with the same Idempotency-Key',
  duplicate: 'It already exists',
  wrong_state: 'The record is not in a state that allows it',
  out_of_stock: 'Fewer are available than were asked for',
  total_changed: 'The amount is no longer the one expected',
  below_minimum: 'The order is too small',
  not_offered: 'The brewery does not deliver to that place, or on that day',
  not_for_sale: 'The beer cannot be bought at present',
  limit_reached: 'A limit of the plan or the product has been reached',
  too_large: 'The body, the file or the GraphQL query is too large',
  unsupported_media_type: 'That kind of body or file is not taken',
  rate_limited: 'Too many requests',
  internal: 'A fault in Brewski',
  upstream: 'Stripe or Breww failed',
  unavailable: 'The server cannot answer for the moment',
  not_configured: 'The service that it needs is not set up',
};
