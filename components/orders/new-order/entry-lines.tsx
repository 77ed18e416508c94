'use client';

import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { MoneyField } from '#components/ui/field.tsx';
import { Money } from '#components/ui/money.tsx';
import { QuantityStepper } from '#components/ui/quantity-stepper.tsx';
import { lineAsSaid } from '#lib/clients/order-entry/doubts.ts';
import { formatMoney } from '#lib/core/format.ts';
import { priceLine } from '#lib/orders/pricing.ts';
import { DoubtNote } from './doubt-note.tsx';
import { asPounds, type EntryLine, type PricedLine } from './entry.ts';
import { nameOf, Stock } from './format-facts.tsx';

interface RowProps {
  line: PricedLine;
  /** Its place in the request, by which the server names a line that it refuses. */
  index: number;
  onChange: (changes: Partial<EntryLine>) => void;
  onRemove: () => void;
  onSwap: () => void;
}

function priceRemark({ sold, unitPriceMinor, usualPriceMinor }: PricedLine): string | false {
  if (unitPriceMinor !== usualPriceMinor) return `Changed from ${formatMoney(usualPriceMinor)}`;
  return unitPriceMinor !== sold.listPriceMinor && `List price ${formatMoney(sold.listPriceMinor)}`;
}

function Row({ line, index, onChange, onRemove, onSwap }: RowProps): ReactNode {
  const { sold, quantity, available, doubt } = line;
  const name = nameOf(sold);
  const remark = priceRemark(line);
  return (
    <li className="grid grid-cols-[auto_7rem_minmax(0,1fr)_auto] items-center gap-x-3 gap-y-2 px-4 py-3 text-sm @xl/lines:grid-cols-[minmax(0,1fr)_auto_6.5rem_5rem_auto]">
      <div className="col-span-2 min-w-0 wrap-anywhere @max-xl/lines:pr-6 @xl/lines:col-span-1">
        <p>
          <span className="font-medium">{sold.beerName}</span> <span className="text-muted">{sold.format}</span>
        </p>
        <p className="text-[0.8125rem] text-muted">
          {sold.isArchived && quantity > available ? (
            <span className="font-medium text-danger">No longer sold</span>
          ) : (
            <Stock available={available} wanted={quantity} />
          )}
          {remark && ` · ${remark}`}
        </p>
      </div>
      <QuantityStepper
        label={`Quantity of ${name}`}
        value={quantity}
        onChange={(next) => onChange({ quantity: next, ...(doubt === 'quantity' && { doubt: undefined }) })}
      />
      <MoneyField
        name={`lines.${index}.unitPriceMinor`}
        label={`Price of ${name}`}
        hideLabel
        placeholder={asPounds(line.usualPriceMinor)}
        value={line.price ?? asPounds(line.usualPriceMinor)}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => onChange({ price: target.value })}
      />
      <p className="col-span-2 col-start-3 row-start-1 flex justify-end font-medium @xl/lines:col-span-1 @xl/lines:col-start-4">
        <Money minor={priceLine(line).netMinor} />
      </p>
      <Button
        variant="ghost"
        size="icon"
        aria-label={`Remove ${name}`}
        className="col-start-4 row-start-2 -mr-2 text-muted @xl/lines:col-start-5 @xl/lines:row-start-1"
        onClick={onRemove}
      >
        <X aria-hidden />
      </Button>
      {doubt && (
        <DoubtNote said={lineAsSaid(line)} doubt={doubt} className="col-span-full">
          <Button variant="secondary" size="sm" onClick={() => onChange({ doubt: undefined })}>
            That’s right
          </Button>
          <Button variant="secondary" size="sm" onClick={onSwap}>
            Choose another
          </Button>
        </DoubtNote>
      )}
    </li>
  );
}

interface EntryLinesProps {
  lines: EntryLine[];
  priced: PricedLine[];
  onChange: (lines: EntryLine[]) => void;
  /** Puts the cursor in the search for a beer, with this text. */
  onSearch: (text: string) => void;
}

export function EntryLines({ lines, priced, onChange, onSearch }: EntryLinesProps): ReactNode {
  const remove = (line: EntryLine): void => onChange(lines.filter((one) => one !== line));
  function swap(line: EntryLine, words: string = ''): void {
    remove(line);
    onSearch(`${line.quantity} ${words}`);
  }

  if (lines.length === 0) {
    return (
      <p className="rounded-xl border border-dashed px-4 py-6 text-center text-sm text-muted">
        Nothing on this order yet.
      </p>
    );
  }
  return (
    <Card flush className="@container/lines">
      <ul aria-label="On this order" className="divide-y">
        {lines.map((line, place) => {
          const index = priced.findIndex(({ variantId }) => variantId === line.variantId);
          const known = priced[index];
          return known ? (
            <Row
              key={known.variantId}
              line={known}
              index={index}
              onChange={(changes) => onChange(lines.with(place, { ...line, ...changes }))}
              onRemove={() => remove(line)}
              onSwap={() => swap(line, line.beer)}
            />
          ) : (
            <li key={place} className="px-4 py-3">
              <DoubtNote said={lineAsSaid(line)} doubt={line.doubt ?? 'no_beer'}>
                <Button
                  variant="secondary"
                  size="sm"
                  onClick={() => swap(line, line.doubt === 'no_format' ? line.beer : '')}
                >
                  Choose a beer
                </Button>
                <Button variant="secondary" size="sm" onClick={() => remove(line)}>
                  Leave it out
                </Button>
              </DoubtNote>
            </li>
          );
        })}
      </ul>
    </Card>
  );
}
