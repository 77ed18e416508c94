import type { Doubt } from '#lib/bank/vocabulary.ts';
import { sumOf } from '#lib/core/money.ts';
import type { Invoice, Line, Verdict } from './books.ts';
import type { InvoiceIndex } from './invoice-index.ts';
import type { Payers } from './payers.ts';
import { NUMBER_WIDTH, type Mention } from './references.ts';
import { matched, MAX_SUGGESTIONS, unmatched } from './verdicts.ts';

/** A name that this many clients share is no help. */
const MAX_NAMESAKES = 50;

function byAmountAlone({ amountMinor, date }: Line, index: InvoiceIndex): Verdict {
  const fitting = index
    .forAmount(amountMinor)
    .slice(0, MAX_SUGGESTIONS)
    .filter(({ issuedOn }) => issuedOn <= date);
  const suggestions = fitting.map((invoice) => ({ clientId: invoice.clientId, invoices: [invoice] }));
  return unmatched(suggestions.length > 0 ? 'amount_only' : 'unknown_payer', suggestions);
}

/** Matches a line that names no invoice by its label. A bare number in it can still choose among the payer's own. */
export function matchByPayer(line: Line, mentions: Mention[], payers: Payers, index: InvoiceIndex): Verdict {
  const [clientId, ...namesakes] = payers.clientIds;
  if (!clientId || namesakes.length > MAX_NAMESAKES) return byAmountAlone(line, index);
  if (namesakes.length > 0) {
    const candidates = payers.clientIds.map((id) => ({
      clientId: id,
      invoices: index.settle(id, line.amountMinor)[0] ?? [],
    }));
    return unmatched(
      'several_clients',
      candidates.sort((a, b) => Math.sign(b.invoices.length) - Math.sign(a.invoices.length)),
    );
  }

  const numbered = new Set(mentions.flatMap(({ digits }) => index.numbered(digits) ?? []));
  const listed = [...numbered].filter((invoice) => invoice.clientId === clientId && invoice.outstandingMinor > 0);
  const isListed = sumOf(listed, ({ outstandingMinor }) => outstandingMinor) === line.amountMinor;
  const ways: Invoice[][] = isListed ? [listed] : index.settle(clientId, line.amountMinor);
  const isUnknown = ({ digits, isLabelled }: Mention): boolean =>
    isLabelled && !index.numbered(digits) && (digits.length >= NUMBER_WIDTH || !digits.startsWith('0'));

  let doubt: Doubt | null = null;
  if (ways.length === 0) doubt = 'no_invoice_fits';
  else if (ways.length > 1) doubt = 'several_invoices';
  else if (mentions.some(isUnknown)) doubt = 'unknown_invoice';
  else if (!payers.isExact) doubt = 'similar_name';
  const candidate = { clientId, invoices: ways[0] ?? [] };
  return ways.length === 0 && !payers.isExact
    ? unmatched('similar_name', [candidate])
    : matched('payer', candidate, doubt);
}
