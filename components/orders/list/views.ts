import type { InputOf, OutputOf } from '#lib/core/operation.ts';
import type { getOrderSummary } from '#lib/orders/get-order-summary.ts';
import type { listOrders } from '#lib/orders/list-orders.ts';

export type OrderSummary = OutputOf<typeof getOrderSummary>['summary'];
export type Query = InputOf<typeof listOrders>;

export const SORTS = {
  day: { label: 'By day', query: { sort: 'dueOutDate', direction: 'asc' } },
  deadline: { label: 'Lapsing first', query: { sort: 'acceptBy', direction: 'asc' } },
  newest: { label: 'Newest first', query: { sort: 'placedAt', direction: 'desc' } },
  oldest: { label: 'Oldest first', query: { sort: 'placedAt', direction: 'asc' } },
  largest: { label: 'Largest first', query: { sort: 'totalMinor', direction: 'desc' } },
  smallest: { label: 'Smallest first', query: { sort: 'totalMinor', direction: 'asc' } },
} satisfies Record<string, { label: string; query: Query }>;

export type SortKey = keyof typeof SORTS;

export interface OrderView {
  /** The value of `status` in the URL. */
  key: string;
  label: string;
  filter: Query;
  count: Exclude<keyof OrderSummary, 'firstAcceptBy'>;
  /** The first is the default. */
  sorts: readonly [SortKey, ...SortKey[]];
  empty: string;
  onlyWhenUsed?: boolean;
  /** Its orders are at different stages, so each row says which. */
  mixesStages?: boolean;
}

const NEWEST = ['newest', 'oldest', 'largest', 'smallest'] as const;

const TO_ACCEPT: OrderView = {
  key: 'review',
  label: 'To accept',
  filter: { status: 'review' },
  count: 'review',
  sorts: ['deadline', 'day', ...NEWEST],
  empty: 'Nothing to accept',
};

export const ALL: OrderView = {
  key: 'all',
  label: 'All',
  filter: {},
  count: 'total',
  sorts: NEWEST,
  empty: 'No orders yet',
  mixesStages: true,
};

export const VIEWS: readonly OrderView[] = [
  TO_ACCEPT,
  {
    key: 'unanswered',
    label: 'Unanswered',
    filter: { unanswered: true },
    count: 'unanswered',
    sorts: ['oldest', 'newest'],
    empty: 'Every message has been answered',
    onlyWhenUsed: true,
    mixesStages: true,
  },
  {
    key: 'accepted',
    label: 'Confirming',
    filter: { status: 'accepted', sold: false },
    count: 'confirming',
    sorts: NEWEST,
    empty: 'Nothing is waiting for Stripe',
    onlyWhenUsed: true,
  },
  {
    key: 'paid',
    label: 'To dispatch',
    filter: { sold: true, dispatchStatus: 'waiting' },
    count: 'toDispatch',
    sorts: ['day', 'oldest', 'newest', 'largest', 'smallest'],
    empty: 'Nothing to dispatch',
  },
  {
    key: 'dispatched',
    label: 'On the way',
    filter: { sold: true, dispatchStatus: 'dispatched' },
    count: 'dispatched',
    sorts: ['day', ...NEWEST],
    empty: 'Nothing is on the way',
  },
  {
    key: 'delivered',
    label: 'Delivered',
    filter: { sold: true, dispatchStatus: 'delivered' },
    count: 'delivered',
    sorts: NEWEST,
    empty: 'Nothing has been delivered yet',
  },
  {
    key: 'cancelled',
    label: 'Cancelled',
    filter: { status: 'cancelled' },
    count: 'cancelled',
    sorts: NEWEST,
    empty: 'No cancelled orders',
  },
  ALL,
];

/** Until a tab is chosen, the page shows what is to be accepted, and a search looks everywhere. */
export function chooseView(key: unknown, search: string | undefined): OrderView {
  return VIEWS.find((view) => view.key === key) ?? (search ? ALL : TO_ACCEPT);
}

export function chooseSort({ sorts }: OrderView, key: unknown): SortKey {
  return sorts.find((sort) => sort === key) ?? sorts[0];
}
