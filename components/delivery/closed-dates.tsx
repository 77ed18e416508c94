'use client';

import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSaved } from '#components/groups/use-saved.ts';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readOptionalText, readText } from '#components/ui/form-data.ts';
import { FieldError } from '#components/ui/form-error.ts';
import { Form, SubmitButton } from '#components/ui/form.tsx';
import { Link } from '#components/ui/link.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import { addDays } from '#lib/core/calendar.ts';
import { DAY } from '#lib/core/clock.ts';
import { formatDay, plural } from '#lib/core/format.ts';
import { shortDay } from '#lib/delivery/words.ts';

const MAX_AT_ONCE = 366;

interface ClosedDatesProps {
  of: { teamId: string } | { groupId: string };
  closedDates: string[];
  today: string;
  editable: boolean;
  /** The orders that are still due on those dates, and what to do about them. */
  stillDue: { href: string; label: string; deliveryDate: string }[];
  advice: string;
}

function readDates(data: FormData): string[] {
  const from = readText(data, 'from');
  const count = (Date.parse(readOptionalText(data, 'until') ?? from) - Date.parse(from)) / DAY + 1;
  if (!(count >= 1)) throw new FieldError('until', 'This is before the first day.');
  if (count > MAX_AT_ONCE) throw new FieldError('until', 'Close at most a year at a time.');
  return Array.from({ length: count }, (_, index) => addDays(from, index));
}

/** Gathers sorted dates into stretches of consecutive days. */
function stretchesOf(dates: string[]): { first: string; last: string }[] {
  const stretches: { first: string; last: string }[] = [];
  for (const date of dates) {
    const open = stretches.at(-1);
    if (open && addDays(open.last, 1) === date) open.last = date;
    else stretches.push({ first: date, last: date });
  }
  return stretches;
}

export function ClosedDates({ of, closedDates, today, editable, stillDue, advice }: ClosedDatesProps): ReactNode {
  const saved = useSaved();
  const coming = closedDates.filter((date) => date >= today);
  const store = (dates: string[]): Promise<unknown> =>
    'teamId' in of
      ? api.updateSettings({ ...of, closedDates: dates })
      : api.updateGroupDelivery({ ...of, closedDates: dates });
  const reopen = useAction(
    (first: string, last: string) => store(coming.filter((date) => date < first || date > last)),
    {
      success: 'Reopened',
    },
  );

  function close(data: FormData): Promise<void> {
    const dates = readDates(data);
    return saved(store([...new Set([...coming, ...dates])]), `${plural(dates.length, 'day')} closed`);
  }

  return (
    <Card className="space-y-4">
      {stillDue.length > 0 && (
        <Notice
          tone="warning"
          role="status"
          title={`${plural(stillDue.length, 'order is', 'orders are')} still due on a closed date`}
        >
          {advice}
          <ul className="mt-2 space-y-1.5">
            {stillDue.map(({ href, label, deliveryDate }) => (
              <li key={href}>
                <Link href={href} className="link">
                  {label}
                </Link>{' '}
                · {shortDay(deliveryDate)}
              </li>
            ))}
          </ul>
        </Notice>
      )}
      {coming.length === 0 ? (
        <p className="text-sm text-muted">
          No dates are closed. Bank holidays are offered like any other day until you close them.
        </p>
      ) : (
        <ul aria-label="Closed dates" className="flex flex-wrap gap-2">
          {stretchesOf(coming).map(({ first, last }) => {
            const words = first === last ? formatDay(first) : `${shortDay(first)} to ${formatDay(last)}`;
            return (
              <li key={first} className="flex min-h-9 items-center rounded-lg bg-sunken px-3 text-sm font-medium">
                {words}
                {editable && (
                  <Button
                    variant="ghost"
                    size="icon"
                    aria-label={`Reopen ${words}`}
                    disabled={reopen.pending}
                    onClick={() => reopen.run(first, last)}
                    className="-mr-3 text-muted"
                  >
                    <X aria-hidden />
                  </Button>
                )}
              </li>
            );
          })}
        </ul>
      )}
      {editable && (
        <Form aria-label="Close dates" onSubmit={close} resetOnSuccess className="border-t pt-4">
          <div className="grid grid-cols-2 items-start gap-4 sm:grid-cols-[1fr_1fr_auto]">
            <TextField name="from" label="Closed on" type="date" min={today} required />
            <TextField name="until" label="Up to" type="date" min={today} optional />
            <SubmitButton variant="secondary" className="max-sm:col-span-full sm:mt-6.5">
              Close dates
            </SubmitButton>
          </div>
        </Form>
      )}
    </Card>
  );
}
