'use client';

import { useRouter } from 'next/navigation';
import { startTransition, useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { Form } from '#components/ui/form.tsx';
import { newIdempotencyKey } from '#components/ui/idempotency-key.ts';
import { Notice } from '#components/ui/notice.tsx';
import { Skeleton } from '#components/ui/skeleton.tsx';
import { toast } from '#components/ui/toast.ts';
import type { Client } from '#lib/clients/schemas.ts';
import type { Address, Order } from '#lib/orders/schemas.ts';
import { BeerPicker } from './beer-picker.tsx';
import { LastOrder, Usuals } from './client-history.tsx';
import { ClientPicker } from './client-picker.tsx';
import { ClientSummary } from './client-summary.tsx';
import { DeliveryFields } from './delivery-fields.tsx';
import { DoubtNote } from './doubt-note.tsx';
import { EntryLines } from './entry-lines.tsx';
import { ConfirmBar, CreditWarning, EntryTotals } from './entry-totals.tsx';
import { quoteEntry, withLines, type Entry, type EntryLine } from './entry.ts';
import { amendWithEntry, placeEntry } from './save-entry.ts';
import { useOrderSheet } from './use-order-sheet.ts';

interface OrderFormProps {
  team: { id: string; timeZone: string };
  client?: Client;
  start: Entry;
  otherAddress?: Address;
  amended?: Order;
}

interface ClientOrderProps extends Omit<OrderFormProps, 'start'> {
  client: Client;
  entry: Entry;
  onChange: (changes: Partial<Entry>) => void;
  onChangeClient: () => void;
  idempotencyKey: string;
}

/** Enter is for adding beer, so it never places the order from a field. Ctrl-Enter does, from anywhere in the form. */
function onKeyDown(event: KeyboardEvent<HTMLFormElement>): void {
  if (event.key !== 'Enter') return;
  const isConfirming = event.ctrlKey || event.metaKey;
  if (isConfirming || event.target instanceof HTMLInputElement) event.preventDefault();
  if (!isConfirming) return;
  const form = event.currentTarget;
  // Leaving a quantity is what makes it count, so the order is sent once that has been rendered.
  flushSync(() => form.querySelector<HTMLElement>('[type=submit]')?.focus());
  form.requestSubmit();
}

function ClientOrder({
  team,
  client,
  entry,
  onChange,
  onChangeClient,
  idempotencyKey,
  otherAddress,
  amended,
}: ClientOrderProps): ReactNode {
  const router = useRouter();
  const search = useRef<HTMLInputElement>(null);
  const [text, setText] = useState('');
  const { sheet, error, isStale, reload } = useOrderSheet(client.id, entry, text);
  const quote = sheet && quoteEntry(entry, sheet, amended);
  const add = (lines: EntryLine[]): void => onChange({ lines: withLines(entry.lines, lines) });

  useEffect(() => {
    // On a phone, the keyboard would cover the usuals.
    if (!matchMedia('(pointer: coarse)').matches) search.current?.focus();
  }, []);

  function searchFor(words: string): void {
    flushSync(() => setText(words));
    search.current?.focus();
  }

  async function save(data: FormData): Promise<void> {
    if (!quote) return;
    if (text.trim())
      throw new Error(`“${text.trim()}” is not on the order yet. Choose a beer for it, or clear the search.`);
    try {
      const order = await (amended
        ? amendWithEntry(data, entry, quote, amended.id)
        : placeEntry(data, entry, quote, client, idempotencyKey));
      toast.success(`Order ${order.number} ${amended ? 'amended' : `placed for ${client.name}`}`);
      // The form leaves the history, so that going back cannot offer the same order again.
      startTransition(() => router.replace(`/orders/${order.id}`));
    } catch (failure) {
      reload();
      throw failure;
    }
  }

  const changeClient = (
    <Button
      variant="ghost"
      size="sm"
      aria-label="Change client"
      className="-my-2 text-accent-ink"
      onClick={onChangeClient}
    >
      Change
    </Button>
  );
  return (
    <Form onSubmit={save} onKeyDown={onKeyDown} className="[&_:focus]:scroll-mb-36">
      <ClientSummary client={sheet?.client ?? client} action={!amended && changeClient} />
      {entry.unsureOfClient && <DoubtNote {...entry.unsureOfClient} />}
      {error && (
        <Notice
          tone="warning"
          role="alert"
          action={
            <Button variant="secondary" size="sm" onClick={reload}>
              Try again
            </Button>
          }
        >
          {error} {sheet && 'Prices and stock are as they last were.'}
        </Notice>
      )}
      {quote && <CreditWarning quote={quote} />}
      <div className="@container">
        <div className="grid grid-cols-1 items-start gap-6 @3xl:grid-cols-[minmax(0,1fr)_18.5rem]">
          <div className="space-y-6">
            <div className="space-y-3">
              <BeerPicker ref={search} {...{ sheet, isStale, text }} onText={setText} onAdd={add} />
              {quote ? (
                <EntryLines
                  lines={entry.lines}
                  priced={quote.lines}
                  onChange={(lines) => onChange({ lines })}
                  onSearch={searchFor}
                />
              ) : (
                <Skeleton className="h-40" />
              )}
            </div>
            {sheet && <Usuals sheet={sheet} lines={entry.lines} onAdd={add} />}
            {sheet && !amended && <LastOrder sheet={sheet} lines={entry.lines} onAdd={add} timeZone={team.timeZone} />}
          </div>
          {sheet && quote ? (
            <Card className="grid grid-cols-1 gap-4 p-4">
              {!amended && <DeliveryFields {...{ sheet, entry, quote, otherAddress, onChange }} />}
              <EntryTotals {...{ entry, quote, onChange }} />
            </Card>
          ) : (
            <Skeleton className="h-80" />
          )}
        </div>
      </div>
      {quote && <ConfirmBar entry={entry} quote={quote} isAmendment={Boolean(amended)} />}
    </Form>
  );
}

/** Enters a new order, or amends one. */
export function OrderForm({ start, client: given, ...props }: OrderFormProps): ReactNode {
  const [client, setClient] = useState(given);
  const [entry, setEntry] = useState(start);
  // One key lasts as long as the form. A refusal does not use it up, and no retry or edit can make a second order.
  const [idempotencyKey] = useState(newIdempotencyKey);
  const change = (changes: Partial<Entry>): void => setEntry((before) => ({ ...before, ...changes }));

  function choose(chosen: Client): void {
    setClient(chosen);
    change({ unsureOfClient: undefined });
  }

  // The beer stays. Prices and places were the last client's.
  function changeClient(): void {
    const lines = entry.lines.map((line) => ({ ...line, price: undefined }));
    setEntry({ lines, deliveryDate: entry.deliveryDate, unsureOfDay: entry.unsureOfDay });
    setClient(undefined);
  }

  if (client) {
    const otherAddress = client.id === given?.id ? props.otherAddress : undefined;
    return (
      <ClientOrder
        {...props}
        {...{ client, entry, idempotencyKey, otherAddress }}
        onChange={change}
        onChangeClient={changeClient}
      />
    );
  }
  return (
    <div className="max-w-2xl space-y-3">
      <h2 className="font-semibold tracking-tight">Who is it for?</h2>
      {entry.unsureOfClient && <DoubtNote {...entry.unsureOfClient} />}
      <ClientPicker
        teamId={props.team.id}
        startWith={entry.unsureOfClient?.said.replace(/^the /i, '')}
        onChosen={choose}
      />
    </div>
  );
}
