'use client';

import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { Button } from '#components/ui/button.tsx';
import { errorMessage } from '#components/ui/form-error.ts';
import { Money } from '#components/ui/money.tsx';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import { formatDate, formatMoney } from '#lib/core/format.ts';
import type { PayLinkView } from '#lib/invoice-payments/view-link.ts';

type Invoice = PayLinkView['invoices'][number];

export const isPayable = ({ outstandingMinor, isBeingPaid }: Invoice): boolean => outstandingMinor > 0 && !isBeingPaid;

/** The link's secret travels in a header, so the file is fetched and then handed to the browser. */
async function download(payToken: string, { orderId, number }: Invoice): Promise<void> {
  try {
    const href = URL.createObjectURL(await (await api.getLinkedInvoice({ payToken, orderId })).blob());
    Object.assign(document.createElement('a'), { href, download: `${number}.pdf` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (error) {
    toast.error(errorMessage(error));
  }
}

function detailsOf({ date, dueDate, totalMinor, outstandingMinor }: Invoice): string {
  if (outstandingMinor === 0) return `${formatDate(date, 'UTC')} · ${formatMoney(totalMinor)}`;
  const part = outstandingMinor < totalMinor ? ` · the rest of ${formatMoney(totalMinor)}` : '';
  return `Due ${formatDate(dueDate, 'UTC')}${part}`;
}

interface InvoiceRowProps {
  invoice: Invoice;
  payToken: string;
  isChosen: boolean;
  onChoose: (isChosen: boolean) => void;
}

export function InvoiceRow({ invoice, payToken, isChosen, onChoose }: InvoiceRowProps): ReactNode {
  const { number, outstandingMinor, isOverdue, isBeingPaid } = invoice;
  const canPay = isPayable(invoice);
  return (
    <li className="flex items-center gap-1 pr-2">
      <label className="flex min-w-0 grow cursor-pointer items-center gap-3 py-3 pl-5 text-sm has-disabled:cursor-default">
        <input
          type="checkbox"
          className="size-5 shrink-0 sm:size-4"
          checked={isChosen}
          disabled={!canPay}
          onChange={({ target }) => onChoose(target.checked)}
        />
        <span className="min-w-0 grow">
          <span className="flex flex-wrap items-center gap-x-2 font-medium">
            {number} {canPay && isOverdue && <Badge tone="danger">Overdue</Badge>}
          </span>
          <span className="block text-muted">{detailsOf(invoice)}</span>
        </span>
        {canPay ? (
          <Money minor={outstandingMinor} className="font-medium" />
        ) : (
          <Badge tone={isBeingPaid ? 'info' : 'success'}>{isBeingPaid ? 'Being paid' : 'Settled'}</Badge>
        )}
      </label>
      <Button
        variant="ghost"
        size="icon"
        aria-label={`Download ${number}`}
        onClick={() => void download(payToken, invoice)}
      >
        <Download aria-hidden />
      </Button>
    </li>
  );
}
