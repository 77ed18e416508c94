'use client';

import { Inbox, NotebookPen, PackageMinus, ShieldAlert, Truck, Undo2, Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { DepositVatNotice, VatNumberNotice } from '#components/documents/paperwork-notices.tsx';
import { TimeLeft } from '#components/orders/time-left.tsx';
import { Badge } from '#components/ui/badge.tsx';
import { ButtonLink } from '#components/ui/button.tsx';
import { Money } from '#components/ui/money.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { describeEmpties } from '#lib/clients/empties/vocabulary.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { formatDate, formatDay, formatMoney, plural } from '#lib/core/format.ts';
import type { Dashboard } from '#lib/dashboard/schemas.ts';
import { QueueCard } from './queue-card.tsx';

const INTEGRATIONS = { stripe: 'Stripe', breww: 'Breww' };

interface NeedsDoingProps {
  dashboard: Dashboard;
  team: ActorTeam;
  renderedAt: number;
}

export function NeedsDoing({ dashboard, team, renderedAt }: NeedsDoingProps): ReactNode {
  const timeLeft = (until: string | null): ReactNode => until && <TimeLeft until={until} renderedAt={renderedAt} />;
  const { toAccept, toDispatch, unclaimedGroupOrders, openDisputes, lowStock, brokenIntegrations, quietClients } =
    dashboard;
  const hasQueues = [
    toAccept,
    toDispatch,
    unclaimedGroupOrders,
    openDisputes,
    dashboard.emptiesToConfirm,
    dashboard.accountRequests,
    lowStock,
  ].some(({ total }) => total > 0);
  const { mustChooseDepositVat } = dashboard.paperwork;
  // Until the first order, the checklist asks for the number.
  const lacksVatNumber = dashboard.paperwork.lacksVatNumber && dashboard.setup.hasOrders;
  const { unansweredOrders } = dashboard;
  const isClear =
    unansweredOrders === 0 && !hasQueues && !lacksVatNumber && !mustChooseDepositVat && brokenIntegrations.length === 0;
  if (isClear && !dashboard.setup.hasOrders) return null;
  return (
    <section className="space-y-4">
      <h2 className="sr-only">Needs doing</h2>
      {isClear && <Notice tone="success">Nothing needs doing. New orders appear here as they arrive.</Notice>}
      {brokenIntegrations.map(({ integration, message }) => (
        <Notice
          key={integration}
          tone="danger"
          action={
            canManage(team) && (
              <ButtonLink href="/integrations" variant="secondary" size="sm">
                Check {INTEGRATIONS[integration]}
              </ButtonLink>
            )
          }
        >
          {message}
        </Notice>
      ))}
      {lacksVatNumber && <VatNumberNotice linked={canManage(team)} />}
      {mustChooseDepositVat && <DepositVatNotice linked={canManage(team)} />}
      {unansweredOrders > 0 && (
        <Notice
          tone="accent"
          action={
            <ButtonLink href="/orders?status=unanswered" variant="secondary" size="sm">
              Answer
            </ButtonLink>
          }
        >
          {plural(unansweredOrders, 'order has', 'orders have')} a message waiting for an answer.
        </Notice>
      )}
      {/* The cards share each row between them, so that any number of them leaves no hole. */}
      <div className="flex flex-wrap gap-4 *:min-w-0 *:grow *:basis-76 empty:hidden">
        <QueueCard
          title="To accept"
          icon={<Inbox aria-hidden />}
          tone="accent"
          href="/orders"
          queue={toAccept}
          row={(order) => ({
            href: `/orders/${order.id}`,
            title: order.businessName,
            detail: `#${order.number} · ${formatMoney(order.totalMinor)}`,
            aside: timeLeft(order.acceptBy),
          })}
        />
        <QueueCard
          title="Disputes"
          icon={<ShieldAlert aria-hidden />}
          tone="danger"
          href="/orders?status=all"
          queue={openDisputes}
          row={({ order, amountMinor, dueBy }) => ({
            href: `/orders/${order.id}`,
            title: order.businessName,
            detail: `#${order.number} · ${formatMoney(amountMinor)} disputed`,
            aside: timeLeft(dueBy),
          })}
        />
        <QueueCard
          title="Group orders without a hub"
          icon={<Users aria-hidden />}
          tone="accent"
          href="/groups/orders"
          queue={unclaimedGroupOrders}
          row={(order) => ({
            href: `/groups/orders/${order.id}`,
            title: order.groupName,
            detail: `For delivery on ${formatDay(order.deliveryDate)}`,
            aside: <Badge tone="warning">Unclaimed</Badge>,
          })}
        />
        <QueueCard
          title="To dispatch"
          icon={<Truck aria-hidden />}
          tone="info"
          href="/orders?status=paid"
          queue={toDispatch}
          row={(order) => ({
            href: `/orders/${order.id}`,
            title: order.businessName,
            detail: `#${order.number}${order.paidAt ? ` · paid ${formatDate(order.paidAt, team.timeZone)}` : ' · on account'}`,
            aside: <Money minor={order.totalMinor} />,
          })}
        />
        <QueueCard
          title="Empties to confirm"
          icon={<Undo2 aria-hidden />}
          tone="accent"
          href="/clients/empties"
          queue={dashboard.emptiesToConfirm}
          row={(collection) => ({
            href: '/clients/empties',
            title: collection.clientName,
            detail: `Collected ${formatDate(collection.collectedAt, team.timeZone)}`,
            aside: describeEmpties(collection),
          })}
        />
        <QueueCard
          title="Asking for an account"
          icon={<NotebookPen aria-hidden />}
          tone="accent"
          href="/clients/requests"
          queue={dashboard.accountRequests}
          row={({ businessName, postcode, createdAt }) => ({
            href: '/clients/requests',
            title: businessName,
            detail: `Asked ${formatDate(createdAt, team.timeZone)}`,
            aside: postcode,
          })}
        />
        <QueueCard
          title="Low stock"
          icon={<PackageMinus aria-hidden />}
          tone="warning"
          href="/beers?status=published"
          queue={lowStock}
          row={({ beerId, beerName, format, available }) => ({
            href: `/beers/${beerId}`,
            title: beerName,
            detail: format,
            aside:
              available === 0 ? <Badge tone="danger">Sold out</Badge> : <Badge tone="warning">{available} left</Badge>,
          })}
        />
      </div>
      {quietClients > 0 && (
        <Notice
          tone="neutral"
          action={
            <ButtonLink href="/clients?quiet=true" variant="secondary" size="sm">
              See who
            </ButtonLink>
          }
        >
          {plural(quietClients, 'client has', 'clients have')} gone quiet, and may be worth a call.
        </Notice>
      )}
    </section>
  );
}
