'use client';

import { Plus, Repeat } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { Section } from '#components/ui/section.tsx';
import type { OrderSheet } from '#lib/clients/order-entry/schemas.ts';
import { formatDate, formatMoney } from '#lib/core/format.ts';
import type { EntryLine } from './entry.ts';
import { FormatFacts } from './format-facts.tsx';

interface HistoryProps {
  sheet: OrderSheet;
  lines: EntryLine[];
  onAdd: (lines: EntryLine[]) => void;
}

const notAmong =
  (lines: EntryLine[]) =>
  ({ variantId }: { variantId: string }): boolean =>
    !lines.some((line) => line.variantId === variantId);

export function Usuals({ sheet: { usuals, formats }, lines, onAdd }: HistoryProps): ReactNode {
  const left = usuals.filter(notAmong(lines));
  if (left.length === 0) return null;
  return (
    <Section title="Their usuals">
      <Card flush>
        <ul aria-label="Their usuals" className="divide-y">
          {left.map(({ variantId, quantity }) => {
            const sold = formats.find((one) => one.variantId === variantId);
            return (
              sold && (
                <li key={variantId}>
                  <button
                    type="button"
                    onClick={() => onAdd([{ variantId, quantity }])}
                    className="flex w-full items-center gap-3 px-4 py-2.5 text-left text-sm -outline-offset-2 hover:bg-sunken"
                  >
                    <Plus aria-hidden className="size-4 text-accent-ink" />
                    <span className="sr-only">Add </span>
                    <FormatFacts sold={sold} quantity={quantity} />
                  </button>
                </li>
              )
            );
          })}
        </ul>
      </Card>
    </Section>
  );
}

export function LastOrder({
  sheet: { lastOrder },
  lines,
  onAdd,
  timeZone,
}: HistoryProps & { timeZone: string }): ReactNode {
  if (!lastOrder) return null;
  const missing = lastOrder.lines.filter(notAmong(lines)).map(({ variantId, quantity }) => ({ variantId, quantity }));
  return (
    <Section
      title="Last order"
      description={`#${lastOrder.number} · ${formatDate(lastOrder.placedAt, timeZone)} · ${formatMoney(lastOrder.totalMinor)}`}
      actions={
        missing.length > 0 && (
          <Button variant="secondary" size="sm" onClick={() => onAdd(missing)}>
            <Repeat aria-hidden /> Same again
          </Button>
        )
      }
    >
      <ul aria-label="Last order" className="space-y-1 text-sm">
        {lastOrder.lines.map(({ variantId, quantity, beerName, format }) => (
          <li key={variantId} className="wrap-anywhere">
            {quantity} × {beerName} <span className="text-muted">{format}</span>
          </li>
        ))}
      </ul>
    </Section>
  );
}
