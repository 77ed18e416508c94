/** Follows a sentence about an operator's decision with their reason, if they gave one. */
export function withReason(sentence: string, reason: string | null | undefined): string {
  return reason ? `${sentence} The reason given is: “${reason}”` : sentence;
}

export const WHILE_PENDING =
  'You can set everything up now. Until it is approved, it is not in the shop, takes no orders and sends no ' +
  'invitations, and the assistant can only open pages and search.';

export const WHILE_SUSPENDED =
  'It is out of the shop and takes no orders, and those that it had not accepted are cancelled. Paid orders, refunds ' +
  'and invoices carry on.';
