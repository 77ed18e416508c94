import { ArrowRight, Inbox, Plus, Search, Sparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { newOrderPath } from '#components/orders/new-order/order-links.tsx';
import { stageOf, STAGES } from '#components/orders/stage.ts';
import { Avatar } from '#components/ui/avatar.tsx';
import { Badge } from '#components/ui/badge.tsx';
import { isPlatformStaff } from '#lib/accounts/roles.ts';
import { pagesOpenTo, type AdminPage, type Visitor } from '#lib/assistant/admin-pages.ts';
import { formatDate, formatMoney } from '#lib/core/format.ts';
import { SHOWN_OF_EACH } from '#lib/dashboard/quick-search-limits.ts';
import type { Found } from '#lib/dashboard/quick-search.ts';
import { findPages } from './find-pages.ts';

export interface Row {
  key: string;
  group: string;
  icon: ReactNode;
  title: string;
  detail?: string;
  aside?: ReactNode;
  /** The assistant's row has none. */
  href?: string;
}

export interface PaletteUser extends Visitor {
  takesOrders: boolean;
}

const SUGGESTED = new Set([
  ...['/orders/new', '/clients?add=true', '/beers/new', '/orders', '/beers', '/clients', '/runs', '/invoices'],
  ...['/platform', '/platform/breweries', '/platform/users', '/platform/orders'],
]);

const ADD_CLIENT: AdminPage = {
  route: '/clients?add=true',
  title: 'New client',
  aliases: ['add client', 'add customer', 'new customer'],
  isAction: true,
};

function pagesFor(user: PaletteUser): AdminPage[] {
  const pages = pagesOpenTo(user).filter(({ route }) => !route.includes(':'));
  if (isPlatformStaff([user.team]))
    return pages.filter(({ route }) => /^\/(platform|help|settings(\/team)?$)/.test(route));
  const adding = pages.some(({ route }) => route === '/beers/new') ? [ADD_CLIENT] : [];
  return [...pages, ...adding].filter(({ route }) => user.takesOrders || route !== newOrderPath());
}

const link = (group: string, href: string, rest: Omit<Row, 'key' | 'group'>): Row => ({
  key: `${group} ${href}`,
  group,
  href,
  ...rest,
});

/** Rows that need no request, so they are there as soon as a letter is typed. */
export function pageRows(user: PaletteUser, text: string): Row[] {
  const pages = pagesFor(user);
  const shown = text
    ? findPages(pages, text).slice(0, SHOWN_OF_EACH)
    : pages.filter(({ route }) => SUGGESTED.has(route)).toSorted((a, b) => Number(!a.isAction) - Number(!b.isAction));
  return shown.map(({ route, title, isAction }) =>
    link(text ? 'Pages and actions' : isAction ? 'Actions' : 'Pages', route, {
      title,
      icon: isAction ? <Plus /> : <ArrowRight />,
    }),
  );
}

function listRow(group: string, list: string, what: string, text: string): Row {
  const href = `${list}${list.includes('?') ? '&' : '?'}search=${encodeURIComponent(text)}`;
  return link(group, href, { icon: <Search />, title: `All ${what} matching “${text}”` });
}

/** The platform's team has no records of its own, so its words go to the platform's lists. */
export function platformRows(text: string): Row[] {
  return ['breweries', 'users', 'orders'].map((what) => listRow('Search', `/platform/${what}`, what, text));
}

export function recordRows({ team, takesOrders }: PaletteUser, text: string, found: Found): Row[] {
  const withRest = (group: string, list: string, rows: Row[]): Row[] =>
    rows.length < SHOWN_OF_EACH ? rows : [...rows, listRow(group, list, group.toLowerCase(), text)];
  const orders = found.orders.map((order) => {
    const { label, tone } = STAGES[stageOf(order)];
    return link('Orders', `/orders/${order.id}`, {
      icon: <Inbox />,
      title: `#${order.number} ${order.businessName}`,
      detail: `${formatDate(order.placedAt, team.timeZone)} · ${formatMoney(order.totalMinor)}`,
      aside: <Badge tone={tone}>{label}</Badge>,
    });
  });
  const clients = found.clients.map(({ id, name, town, accountCode }) =>
    link('Clients', `/clients/${id}`, {
      icon: <Avatar name={name} size="sm" square />,
      title: name,
      detail: [town, accountCode].filter(Boolean).join(' · '),
    }),
  );
  const beers = found.beers.map(({ id, name, style, colour }) =>
    link('Beers', `/beers/${id}`, {
      icon: <Avatar name={name} colour={colour} size="sm" square />,
      title: name,
      detail: style ?? undefined,
    }),
  );
  const ordering = (takesOrders ? found.clients.slice(0, 1) : []).map(({ id, name }) =>
    link('Clients', newOrderPath(id), { icon: <Plus />, title: `New order for ${name}` }),
  );
  const named = [...withRest('Clients', '/clients', clients), ...ordering, ...withRest('Beers', '/beers', beers)];
  const numbered = withRest('Orders', '/orders?status=all', orders);
  return /^(order ?)?#?\d+$/i.test(text) ? [...numbered, ...named] : [...named, ...numbered];
}

export function assistantRow(text: string): Row {
  return {
    key: 'assistant',
    group: 'Assistant',
    icon: <Sparkles className="text-accent-ink" />,
    title: text ? `Ask the assistant: “${text}”` : 'Open the assistant',
  };
}
