import {
  CalendarDays,
  HandCoins,
  Inbox,
  Landmark,
  MessageSquare,
  NotebookPen,
  PackageMinus,
  Phone,
  ReceiptText,
  Route,
  ShieldAlert,
  TriangleAlert,
  Truck,
  Undo2,
  Unplug,
  Users,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { paidForHref, paidForLabel } from '#components/invoice-payments/paid-for.ts';
import { TimeLeft } from '#components/orders/time-left.tsx';
import { RunBadges, weightAgainstLimit } from '#components/runs/run-badges.tsx';
import { Badge } from '#components/ui/badge.tsx';
import { describeEmpties } from '#lib/clients/empties/vocabulary.ts';
import { formatDate, formatDay, formatMoney, plural } from '#lib/core/format.ts';
import { stopTotal, vanAndDriver } from '#lib/runs/vocabulary.ts';
import type { Work } from './load-work.ts';
import type { Line, Task } from './task-list.tsx';

type Heading = Omit<Task, 'title'> & { words: [one: string, many: string] };

const namesOf = (items: Line[]): string => [...new Set(items.map(({ title }) => title))].join(', ');

/** One row for a count, or none when it is 0. */
function counted(total: number, { words, ...task }: Heading): Task[] {
  return total > 0 ? [{ title: plural(total, ...words), total, ...task }] : [];
}

/** One row for a queue. It unfolds to its first few items, or goes straight to the only one. */
function queued<Item>(queue: { total: number; first: Item[] }, heading: Heading, lineOf: (item: Item) => Line): Task[] {
  const items = queue.first.map(lineOf);
  const [first] = items;
  if (queue.total === 1 && first) {
    const detail = `${first.title} · ${first.detail}`;
    return counted(1, { aside: first.aside, ...heading, href: first.href, detail });
  }
  return counted(queue.total, { detail: namesOf(items), items, ...heading });
}

function faults({ dashboard: { brokenIntegrations, paperwork, setup } }: Work): Task[] {
  const terms = { icon: ReceiptText, tone: 'warning', href: '/settings/terms' } as const;
  const tasks: (Task | false)[] = [
    ...brokenIntegrations.map(({ message }): Task => ({
      icon: Unplug,
      tone: 'danger',
      href: '/integrations',
      title: message,
    })),
    // Until the first order, the checklist asks for the number.
    paperwork.lacksVatNumber &&
      setup.hasOrders && {
        ...terms,
        title: 'You charge VAT without a VAT number',
        detail: 'Clients cannot reclaim it. Give your number, or switch VAT off.',
      },
    paperwork.mustChooseDepositVat && {
      ...terms,
      title: 'Do your deposits bear VAT?',
      detail: 'None is added to them until you say so.',
    },
  ];
  return tasks.filter((task) => task !== false);
}

/** What is lost if it waits: each has a deadline, or someone waiting for an answer. */
function toAnswer({ dashboard, timeZone, renderedAt }: Work): Task[] {
  const timeLeft = (until?: string | null): ReactNode => until && <TimeLeft until={until} renderedAt={renderedAt} />;
  const { toAccept, openDisputes } = dashboard;
  return [
    ...queued(
      toAccept,
      {
        icon: Inbox,
        tone: 'accent',
        href: '/orders',
        words: ['order to accept', 'orders to accept'],
        aside: timeLeft(toAccept.first[0]?.acceptBy),
      },
      ({ id, number, businessName, totalMinor, acceptBy }) => ({
        href: `/orders/${id}`,
        title: businessName,
        detail: `#${number} · ${formatMoney(totalMinor)}`,
        aside: timeLeft(acceptBy),
      }),
    ),
    // No list holds only disputes, so each has a row.
    ...openDisputes.first.map(({ order, amountMinor, dueBy, ...paid }): Task => ({
      icon: ShieldAlert,
      tone: 'danger',
      href: paidForHref(paid, order.id),
      title: `${formatMoney(amountMinor)} disputed`,
      detail: `${order.businessName} · ${paidForLabel(paid, order.number)}`,
      aside: timeLeft(dueBy),
    })),
    ...counted(openDisputes.total - openDisputes.first.length, {
      icon: ShieldAlert,
      tone: 'danger',
      href: '/orders?status=all',
      words: ['more dispute', 'more disputes'],
    }),
    ...counted(dashboard.unansweredOrders, {
      icon: MessageSquare,
      tone: 'accent',
      href: '/orders?status=unanswered',
      words: ['message to answer', 'messages to answer'],
    }),
    ...queued(
      dashboard.unclaimedGroupOrders,
      {
        icon: Users,
        tone: 'accent',
        href: '/groups/orders',
        words: ['group order without a hub', 'group orders without a hub'],
      },
      ({ id, groupName, deliveryDate }) => ({
        href: `/groups/orders/${id}`,
        title: groupName,
        detail: `For ${formatDay(deliveryDate)}`,
      }),
    ),
    ...queued(
      dashboard.accountRequests,
      {
        icon: NotebookPen,
        tone: 'accent',
        href: '/clients/requests',
        words: ['request for an account', 'requests for an account'],
      },
      ({ businessName, postcode, createdAt }) => ({
        href: '/clients/requests',
        title: businessName,
        detail: `${postcode} · asked ${formatDate(createdAt, timeZone)}`,
      }),
    ),
  ];
}

function toDeliver({ dashboard, failedStops, runsToday, runsTomorrow, timeZone }: Work): Task[] {
  const runsOf = (runs: Work['runsToday'], day: string, icon: Task['icon']): Task[] =>
    queued(runs, { icon, tone: 'info', href: '/runs', words: [`run ${day}`, `runs ${day}`] }, (run) => ({
      href: `/runs/${run.id}`,
      title: vanAndDriver(run),
      detail: `${plural(stopTotal(run), 'stop')} · ${weightAgainstLimit(run)}`,
      aside: <RunBadges run={run} />,
    }));
  const { dueOutByToday } = dashboard;
  return [
    ...queued(
      failedStops,
      { icon: TriangleAlert, tone: 'danger', href: '/runs#to-plan', words: ['failed delivery', 'failed deliveries'] },
      ({ name, number, failure }) => ({ href: '/runs#to-plan', title: name, detail: `#${number} · ${failure}` }),
    ),
    ...runsOf(runsToday, 'today', Route),
    ...queued(
      dashboard.toDispatch,
      {
        icon: Truck,
        tone: 'info',
        href: '/orders?status=paid',
        words: ['order to dispatch', 'orders to dispatch'],
        aside: dueOutByToday > 0 && <Badge tone="warning">{dueOutByToday.toLocaleString('en-GB')} due by today</Badge>,
      },
      ({ id, number, businessName, totalMinor, paidAt }) => ({
        href: `/orders/${id}`,
        title: businessName,
        detail: `#${number} · ${formatMoney(totalMinor)} · ${paidAt ? `paid ${formatDate(paidAt, timeZone)}` : 'on account'}`,
      }),
    ),
    ...runsOf(runsTomorrow, 'tomorrow', CalendarDays),
    ...queued(
      dashboard.emptiesToConfirm,
      {
        icon: Undo2,
        tone: 'info',
        href: '/clients/empties',
        words: ['collection of empties to confirm', 'collections of empties to confirm'],
      },
      (collection) => ({
        href: '/clients/empties',
        title: collection.clientName,
        detail: `${describeEmpties(collection)} · ${formatDate(collection.collectedAt, timeZone)}`,
      }),
    ),
  ];
}

function overdue({ owed, mostOverdue }: Work): Task[] {
  if (!owed?.overdueMinor) return [];
  const items = mostOverdue.map(({ clientId, name, overdueMinor, daysOverdue }) => ({
    href: `/clients/${clientId}`,
    title: name,
    detail: `${formatMoney(overdueMinor)} · up to ${plural(daysOverdue, 'day')} late`,
  }));
  const title = `${formatMoney(owed.overdueMinor)} overdue`;
  return [{ icon: HandCoins, tone: 'warning', href: '/debtors?show=overdue', title, detail: namesOf(items), items }];
}

function toBank({ dashboard: { bankLinesWaiting } }: Work): Task[] {
  return counted(bankLinesWaiting.total, {
    icon: Landmark,
    tone: 'success',
    href: '/bank',
    words: ['bank payment to confirm', 'bank payments to confirm'],
    detail: `${formatMoney(bankLinesWaiting.amountMinor)} that is not on a client’s account yet`,
  });
}

function toSell({ dashboard }: Work): Task[] {
  return [
    ...queued(
      dashboard.lowStock,
      {
        icon: PackageMinus,
        tone: 'neutral',
        href: '/beers?status=published',
        words: ['format low on stock', 'formats low on stock'],
      },
      ({ beerId, beerName, format, available }) => ({
        href: `/beers/${beerId}`,
        title: beerName,
        detail: format,
        aside: available === 0 ? <Badge tone="danger">Sold out</Badge> : <Badge tone="warning">{available} left</Badge>,
      }),
    ),
    ...counted(dashboard.quietClients, {
      icon: Phone,
      tone: 'neutral',
      href: '/clients?quiet=true',
      words: ['client has gone quiet', 'clients have gone quiet'],
      detail: 'They may be worth a call',
    }),
  ];
}

/** Everything that needs doing, the most pressing first. */
export function tasksOf(work: Work): Task[] {
  return [faults, toAnswer, toDeliver, toBank, overdue, toSell].flatMap((part) => part(work));
}
