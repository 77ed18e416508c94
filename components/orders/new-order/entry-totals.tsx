'use client';

import type { ReactNode } from 'react';
import { OrderTotals } from '#components/orders/order-totals.tsx';
import { MoneyField } from '#components/ui/field.tsx';
import { SubmitButton } from '#components/ui/form.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { CheckboxField } from '#components/ui/toggle-field.tsx';
import { formatMoney, plural } from '#lib/core/format.ts';
import { shortDay } from '#lib/delivery/words.ts';
import { asPounds, type Entry, type Quote } from './entry.ts';

function chargeRemark({ deliveryMinor, usualDeliveryMinor, delivery }: Quote): string | undefined {
  if (deliveryMinor !== usualDeliveryMinor) return `Changed from ${formatMoney(usualDeliveryMinor)}`;
  const freeFrom = deliveryMinor > 0 && delivery?.freeDeliveryFromMinor;
  return freeFrom ? `Free from ${formatMoney(freeFrom)} of beer` : undefined;
}

interface EntryTotalsProps {
  entry: Entry;
  quote: Quote;
  onChange: (changes: Partial<Entry>) => void;
}

export function EntryTotals({ entry, quote, onChange }: EntryTotalsProps): ReactNode {
  const minimumMinor = quote.delivery?.minimumOrderMinor ?? 0;
  const hasLines = quote.lines.length > 0;
  return (
    <>
      <MoneyField
        name="deliveryMinor"
        label="Delivery charge"
        hint={chargeRemark(quote)}
        placeholder={asPounds(quote.usualDeliveryMinor)}
        value={entry.deliveryCharge ?? asPounds(quote.usualDeliveryMinor)}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => onChange({ deliveryCharge: target.value })}
      />
      {hasLines && <OrderTotals figures={quote} className="border-t pt-4" />}
      {hasLines && quote.subtotalMinor < minimumMinor && (
        <p className="text-[0.8125rem] text-muted">
          This is under your minimum of {formatMoney(minimumMinor)}, but you can take it.
        </p>
      )}
    </>
  );
}

export function CreditWarning({ quote: { refusal, warning } }: { quote: Quote }): ReactNode {
  return (
    <div role="status" className="empty:hidden">
      {warning && <Notice tone="warning">{warning}</Notice>}
      {refusal && (
        <Notice tone="danger" title={refusal.message}>
          {/* The key clears the tick if the reason changes, so that overriding a limit never overrides a stop. */}
          <CheckboxField
            key={refusal.code}
            name="overrideCredit"
            label="Go ahead anyway, in my name"
            className="mt-2"
          />
        </Notice>
      )}
    </div>
  );
}

interface ConfirmBarProps {
  entry: Entry;
  quote: Quote;
  isAmendment: boolean;
}

/** It stays in view, above a phone's navigation, so it repeats any warning that may have scrolled away. */
export function ConfirmBar({ entry, quote, isAmendment }: ConfirmBarProps): ReactNode {
  const doubts = [
    entry.unsureOfClient,
    entry.unsureOfSite,
    entry.unsureOfDay,
    ...entry.lines.map(({ doubt }) => doubt),
  ].filter(Boolean);
  const { lines, refusal, warning, deliveryDate, totalMinor } = quote;
  const problem = refusal && (refusal.code === 'on_stop' ? 'On stop' : 'Over their limit');
  return (
    <div
      data-main-action
      className="sticky bottom-(--tab-bar-height) z-20 -mx-4 flex items-center justify-between gap-3 border-t bg-canvas px-4 py-2.5 text-sm sm:mx-0 sm:px-0 sm:py-3"
    >
      <p role="status" className="min-w-0 text-muted">
        {plural(lines.length, 'line')}
        {!isAmendment && deliveryDate && ` · ${shortDay(deliveryDate)}`}{' '}
        {doubts.length > 0 && (
          <span className="font-medium text-warning max-sm:block sm:ml-2">{doubts.length} to check</span>
        )}
        {problem && <span className="font-medium text-danger max-sm:block sm:ml-2">{problem}</span>}
        {warning && <span className="font-medium text-warning max-sm:block sm:ml-2">Near their limit</span>}
      </p>
      <div className="flex shrink-0 items-center gap-3">
        <span className="text-xs text-muted max-sm:hidden pointer-coarse:hidden">Ctrl-Enter or ⌘-Enter</span>
        <SubmitButton aria-keyshortcuts="Control+Enter Meta+Enter">
          {isAmendment ? 'Save changes' : 'Place order'}
          {lines.length > 0 && ` · ${formatMoney(totalMinor)}`}
        </SubmitButton>
      </div>
    </div>
  );
}
