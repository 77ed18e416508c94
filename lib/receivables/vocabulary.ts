// Screens use these too, so this file must import no server code.
import type { AccountEntryKind, ReceiptMethod } from '#prisma/client/enums.ts';
import type { BankDetails } from './schemas.ts';

export const METHOD_NAMES: Record<ReceiptMethod, string> = {
  bank_transfer: 'Bank transfer',
  cash: 'Cash',
  cheque: 'Cheque',
  other: 'Other',
  card: 'Card',
};

export const ENTRY_NAMES: Record<AccountEntryKind, string> = {
  invoice: 'Invoice',
  credit_note: 'Credit note',
  receipt: 'Receipt',
  repayment: 'Repayment',
  write_off: 'Write-off',
  reversal: 'Reversal',
};

/** An invoice and a credit note are documents that the client has, so neither can be taken back. */
export const REVERSIBLE: AccountEntryKind[] = ['receipt', 'repayment', 'write_off'];

export function formatSortCode(digits: string): string {
  return digits.replace(/^(..)(..)(..)$/, '$1-$2-$3');
}

export function bankLines({ accountName, sortCode, accountNumber }: BankDetails): string[] {
  return [`Account name: ${accountName}`, `Sort code: ${formatSortCode(sortCode)}`, `Account number: ${accountNumber}`];
}
