import type { Doubt } from '#lib/bank/vocabulary.ts';
import { sumOf } from '#lib/core/money.ts';
import type { Invoice, Line, Verdict } from './books.ts';
import { settlerOf, type InvoiceIndex } from './invoice-index.ts';
import type { Payers } from './payers.ts';
import { mayBeCut, mayHaveLostEnd, namesInvoice, NUMBER_WIDTH, uncutNumbers, type Mention } from './references.ts';
import { candidatesAmong, isOpen, matched, unmatched } from './verdicts.ts';

/** The invoices that a cut reference lost are looked for only among this many. */
const MAX_UNNAMED = 200;

interface Reference {
  /** These are named beyond doubt. */
  whole: Invoice[];
  /** The last number may have lost its end, and then it is one of these. */
  last: Invoice[];
  /** These have a number that is in the text, where it could mean anything. */
  bare: Invoice[];
}

const owedOn = (invoices: Invoice[]): number => sumOf(invoices, ({ outstandingMinor }) => outstandingMinor);
const unique = (invoices: Invoice[]): Invoice[] => [...new Set(invoices)];

function readReference(line: Line, mentions: Mention[], index: InvoiceIndex): Reference {
  const invoicesOf = (some: Mention[]): Invoice[] => unique(some.flatMap(({ digits }) => index.numbered(digits) ?? []));
  const named = mentions.filter(namesInvoice);
  const bare = invoicesOf(mentions).filter(isOpen);
  const digits = named.at(-1)?.digits ?? '';
  const longer = mayHaveLostEnd(line, digits) ? index.startingWith(digits) : [];
  if (longer.length === 0) return { whole: invoicesOf(named), last: [], bare };
  return { whole: invoicesOf(named.slice(0, -1)), last: [...invoicesOf(named.slice(-1)), ...longer], bare };
}

/** Says whether a line's only number, if it was cut, could be that of an invoice for this amount that has since been paid. */
function mayNamePaid(line: Line, mentions: Mention[], index: InvoiceIndex): boolean {
  const [only, another] = mentions.filter(namesInvoice);
  const uncut = only && !another ? uncutNumbers(line, only.digits) : [];
  if (!only || uncut.length === 0) return false;
  return [only.digits, ...uncut]
    .flatMap((digits) => index.numbered(digits) ?? [])
    .some(({ totalMinor, outstandingMinor }) => totalMinor === line.amountMinor && outstandingMinor < totalMinor);
}

/** Lists the sets of one client's invoices that include the named ones, and that the line pays exactly. */
function waysToPay(line: Line, named: Invoice[], { bare }: Reference, index: InvoiceIndex): Invoice[][] {
  const clientId = named[0]?.clientId;
  if (!clientId || named.some((invoice) => invoice.clientId !== clientId || !isOpen(invoice))) return [];
  const rest = line.amountMinor - owedOn(named);
  if (rest <= 0) return rest === 0 ? [named] : [];
  const listed = unique([...named, ...bare.filter((invoice) => invoice.clientId === clientId)]);
  if (owedOn(listed) === line.amountMinor) return [listed];
  const open = index.ofClient(clientId);
  if (!mayBeCut(line) || open.length > MAX_UNNAMED) return [];
  return settlerOf(open.filter((invoice) => !named.includes(invoice)))(rest).map((others) => [...named, ...others]);
}

/** Judges a line that pays exactly, in each of these ways. */
function judgeExact(ways: Invoice[][], isNamed: boolean, payers: Payers): Verdict {
  const fromPayer = ways.filter(([first]) => first && payers.clientIds.includes(first.clientId));
  const likely = fromPayer.length > 0 && payers.isExact ? fromPayer : ways;
  const candidates = likely.flatMap(candidatesAmong);
  const [first] = candidates;
  if (!first || candidates.some(({ clientId }) => clientId !== first.clientId))
    return unmatched('several_clients', candidates);
  const keyOf = (way: Invoice[]): string =>
    way
      .map(({ sequence }) => sequence)
      .sort()
      .join();
  let doubt: Doubt | null = null;
  if (payers.clientIds.length > 0 && fromPayer.length === 0) doubt = 'other_payer';
  else if (new Set(likely.map(keyOf)).size > 1) doubt = 'several_invoices';
  else if (!isNamed && fromPayer.length === 0) doubt = 'unclear_reference';
  return matched('reference', first, doubt);
}

/** Returns undefined if the line names no invoice clearly enough to go by. */
export function matchByReference(
  line: Line,
  mentions: Mention[],
  payers: Payers,
  index: InvoiceIndex,
): Verdict | undefined {
  const reference = readReference(line, mentions, index);
  const { whole, last } = reference;
  const readings = last.length > 0 ? last.map((invoice) => unique([...whole, invoice])) : [whole];
  // Ten invoices start alike when one digit is lost. Any more, and the number alone says too little.
  const isLabelled = mentions.some((mention) => mention.isLabelled);
  const isNamed =
    isLabelled &&
    !mayNamePaid(line, mentions, index) &&
    (whole.length > 0 || (mentions.findLast((one) => one.isLabelled)?.digits.length ?? 0) >= NUMBER_WIDTH - 1);
  const ways = readings.flatMap((named) => waysToPay(line, named, reference, index));
  if (ways.length > 0) return judgeExact(ways, isNamed, payers);

  // A number of full width is taken at its word, although a longer one starts with it.
  const isFull = (invoice: Invoice): boolean =>
    mentions.some(({ digits }) => digits.length >= NUMBER_WIDTH && Number(digits) === invoice.sequence);
  const named = unique([...whole, ...last.filter(isFull)]);
  const [candidate, ...others] = candidatesAmong(named);
  if (!candidate) return undefined;
  if (others.length > 0) return unmatched('several_clients', [candidate, ...others]);
  const isFromPayer = payers.clientIds.includes(candidate.clientId);
  if (!isLabelled && !isFromPayer) return undefined;
  if (payers.isExact && !isFromPayer) {
    return unmatched('other_payer', [
      ...payers.clientIds.map((clientId) => ({
        clientId,
        invoices: index.settle(clientId, line.amountMinor)[0] ?? [],
      })),
      candidate,
    ]);
  }
  if (!named.every(isOpen)) return matched('reference', candidate, 'already_paid');
  return matched('reference', candidate, line.amountMinor < owedOn(named) ? 'less_than_owed' : 'more_than_owed');
}
