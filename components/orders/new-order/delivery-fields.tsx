'use client';

import type { ReactNode } from 'react';
import { AddressFields } from '#components/clients/details/address-fields.tsx';
import { Button } from '#components/ui/button.tsx';
import { SelectField, TextAreaField, TextField } from '#components/ui/field.tsx';
import type { OrderSheet } from '#lib/clients/order-entry/schemas.ts';
import { daysInWords, shortDay } from '#lib/delivery/words.ts';
import type { Address } from '#lib/orders/schemas.ts';
import { DoubtNote } from './doubt-note.tsx';
import { addressInALine, COLLECTION, ELSEWHERE, type Entry, type Quote } from './entry.ts';

interface DeliveryFieldsProps {
  sheet: OrderSheet;
  entry: Entry;
  quote: Quote;
  /** Where a repeated order went, if that is no longer one of the client's sites. */
  otherAddress?: Address;
  onChange: (changes: Partial<Entry>) => void;
}

function dayRemark({ deliveryDate: date, delivery }: Quote, { closedDates }: OrderSheet): string {
  if (!date) return 'No day is set.';
  if (closedDates.includes(date)) return `You are closed on ${shortDay(date)}.`;
  if (!delivery || delivery.deliveryDays.length === 0) return shortDay(date);
  const { deliveryDays, nextDays, zoneName } = delivery;
  if (!deliveryDays.includes(new Date(date).getUTCDay() || 7)) {
    return `${shortDay(date)} is not a usual day. ${zoneName}: ${daysInWords(deliveryDays)}.`;
  }
  return date < (nextDays[0] ?? '')
    ? `The cut-off for ${shortDay(date)} has passed.`
    : `${zoneName}: ${daysInWords(deliveryDays)}.`;
}

export function DeliveryFields({ sheet, entry, quote, otherAddress, onChange }: DeliveryFieldsProps): ReactNode {
  const { sites } = sheet.client;
  const places = [
    ...sites.map(({ id, label, address }) => ({
      value: id,
      label: [label, addressInALine(address)].filter(Boolean).join(', '),
    })),
    ...(sites.length === 0 ? [{ value: '', label: 'No address on file' }] : []),
    { value: ELSEWHERE, label: 'Another address' },
    { value: COLLECTION, label: 'They will collect it' },
  ];
  const setDay = (deliveryDate: string): void => onChange({ deliveryDate, unsureOfDay: undefined });
  return (
    <div className="grid grid-cols-1 gap-4">
      <SelectField
        label="Deliver to"
        options={places}
        value={quote.place}
        onChange={({ target }) =>
          onChange({
            place: target.value,
            postcode: target.value === ELSEWHERE ? otherAddress?.postcode : undefined,
            unsureOfSite: undefined,
          })
        }
      />
      {entry.unsureOfSite && <DoubtNote {...entry.unsureOfSite} />}
      {quote.place === ELSEWHERE && (
        <div
          className="contents"
          onChange={({ target }) =>
            target instanceof HTMLInputElement &&
            target.name.endsWith('postcode') &&
            onChange({ postcode: target.value.trim() })
          }
        >
          <AddressFields name="deliveryAddress" address={otherAddress} required />
        </div>
      )}
      <div className="space-y-2">
        <TextField
          name="deliveryDate"
          type="date"
          label={quote.delivery ? 'Delivery day' : 'Collection day'}
          hint={dayRemark(quote, sheet)}
          min={sheet.today}
          max="2999-12-31"
          value={quote.deliveryDate}
          onChange={({ target }) => setDay(target.value)}
        />
        <div className="flex flex-wrap gap-1.5 empty:hidden">
          {quote.delivery?.nextDays.map((date) => (
            <Button
              key={date}
              variant="secondary"
              size="sm"
              aria-pressed={date === quote.deliveryDate}
              className="aria-pressed:border-accent-ink aria-pressed:bg-accent-soft"
              onClick={() => setDay(date)}
            >
              {shortDay(date)}
            </Button>
          ))}
        </div>
        {entry.unsureOfDay && <DoubtNote {...entry.unsureOfDay} />}
      </div>
      <TextField
        name="purchaseOrder"
        label="Their order number"
        optional
        maxLength={60}
        autoComplete="off"
        value={entry.purchaseOrder ?? ''}
        onChange={({ target }) => onChange({ purchaseOrder: target.value })}
      />
      <TextAreaField
        name="notes"
        label="Delivery instructions"
        optional
        rows={2}
        maxLength={1000}
        value={entry.notes ?? quote.site?.instructions ?? ''}
        onChange={({ target }) => onChange({ notes: target.value })}
      />
    </div>
  );
}
