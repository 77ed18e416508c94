import { addDays } from '#lib/core/calendar.ts';
import type { Books, HandReceipt, Line, Verdict } from './books.ts';
import { matchByPayer } from './by-payer.ts';
import { matchByReference } from './by-reference.ts';
import { indexInvoices } from './invoice-index.ts';
import { isStripePayout, payerFinder } from './payers.ts';
import { mentionsIn } from './references.ts';
import { unmatched } from './verdicts.ts';

/** A cheque is entered some days before it is banked, and a transfer perhaps weeks after it came, under that day's date. */
export const RECEIPT_WINDOW = { daysBefore: 14, daysAfter: 31 };

/** Takes a line's match away, and offers it as a suggestion, where booking it unread could book the same money twice. */
const withheld = ({ match, suggestions }: Verdict, doubt: Verdict['doubt']): Verdict => ({
  match: null,
  doubt,
  suggestions: match ? [match] : suggestions,
});

/** Builds the function that finds a receipt which may be a line's own money. */
export function receiptFinder(
  receipts: HandReceipt[],
): (line: Pick<Line, 'date' | 'amountMinor'>, clientId?: string) => HandReceipt | undefined {
  const byAmount = Map.groupBy(receipts, ({ amountMinor }) => `${amountMinor}`);
  const byClient = Map.groupBy(receipts, ({ amountMinor, clientId }) => `${amountMinor} ${clientId}`);
  return ({ date, amountMinor }, clientId) => {
    const alike = clientId ? byClient.get(`${amountMinor} ${clientId}`) : byAmount.get(`${amountMinor}`);
    if (!alike) return undefined;
    const [from, to] = [addDays(date, -RECEIPT_WINDOW.daysBefore), addDays(date, RECEIPT_WINDOW.daysAfter)];
    return (
      alike.find((receipt) => receipt.date === date) ??
      alike.find((receipt) => receipt.date >= from && receipt.date <= to)
    );
  };
}

/** An invoice that two lines claim makes both doubtful. A line from before the invoice existed has no claim. */
function doubtSharedInvoices(verdicts: (Line & Verdict)[]): (Line & Verdict)[] {
  const claims = new Map<string, number>();
  for (const { match, doubt } of verdicts) {
    if (doubt === 'before_invoice') continue;
    for (const { orderId } of match?.invoices ?? []) claims.set(orderId, (claims.get(orderId) ?? 0) + 1);
  }
  const isShared = ({ match }: Verdict): boolean =>
    match?.invoices.some(({ orderId }) => (claims.get(orderId) ?? 0) > 1) ?? false;
  return verdicts.map((verdict) =>
    verdict.doubt === null && isShared(verdict) ? { ...verdict, doubt: 'same_invoice' } : verdict,
  );
}

/**
 * Says whom each line is from and what it pays, by its reference, and failing that by its payer and amount. Give it
 * every waiting line together, because one can cast doubt on another.
 */
export function matchLines(lines: Line[], books: Books): (Line & Verdict)[] {
  const index = indexInvoices(books.invoices);
  const findPayers = payerFinder(books);
  const findReceipt = receiptFinder(books.receipts);

  function judge(line: Line): Verdict {
    if (isStripePayout(line)) return unmatched('stripe_payout');
    const [mentions, payers] = [mentionsIn(line.text), findPayers(line)];
    const verdict = matchByReference(line, mentions, payers, index) ?? matchByPayer(line, mentions, payers, index);
    const { match, doubt } = verdict;
    if (line.mayRepeat) return withheld(verdict, 'may_repeat');

    const receipt = findReceipt(line, match?.clientId);
    // A client who always pays the same amount has many such receipts, so a line that names an unpaid invoice keeps its match.
    if (receipt && match?.by === 'reference' && doubt === null)
      return { ...verdict, doubt: 'entered_by_hand', receipt };
    if (receipt) return { ...withheld(verdict, 'entered_by_hand'), receipt };
    if (line.wasReversed) return { ...verdict, doubt: 'reversed' };
    return match?.invoices.some(({ issuedOn }) => issuedOn > line.date)
      ? { ...verdict, doubt: 'before_invoice' }
      : verdict;
  }

  return doubtSharedInvoices(lines.map((line) => ({ ...line, ...judge(line) })));
}
