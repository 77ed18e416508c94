import { withoutSecrets } from '#lib/core/log.ts';

const MAX_CHARACTERS = 64_000;
const MAX_DEPTH = 20;
const REMOVED = '[removed]';

// The address of a receipt, an invoice or a Checkout page opens it for whoever has it, so links are secrets too.
const SECRET_FIELD = /secret|password|token|fingerprint|(^|_)(url|pdf)$|^next_action$/i;
const PERSONAL_FIELD =
  /(^|_)(name|email|phone|address|shipping|ip)$|^(billing_details|customer_details|individual|company|external_accounts|evidence)$/i;
const LINK = /^https?:\/\//i;

function redact(value: unknown, depth: number): unknown {
  if (typeof value === 'string') return LINK.test(value) ? REMOVED : withoutSecrets(value);
  if (value === null || typeof value !== 'object') return value;
  if (depth === MAX_DEPTH) return REMOVED;
  if (Array.isArray(value)) return value.map((item) => redact(item, depth + 1));
  return Object.fromEntries(
    Object.entries(value).map(([field, item]) => {
      const isPrivate = item !== null && (SECRET_FIELD.test(field) || PERSONAL_FIELD.test(field));
      return [field, isPrivate ? REMOVED : redact(item, depth + 1)];
    }),
  );
}

/**
 * Returns an event as JSON text that support staff may read, without secrets, links or personal details. A very long
 * one is cut short.
 */
export function payloadOf(event: object): string {
  return JSON.stringify(redact(event, 0)).slice(0, MAX_CHARACTERS).toWellFormed();
}
