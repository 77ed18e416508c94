import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AdminShell } from '#components/admin/admin-shell.tsx';
import { currentTeam } from '#components/admin/current-team.ts';
import { loadStanding } from '#components/admin/load-standing.ts';
import { Palette } from '#components/admin/palette/palette.tsx';
import { StandingNotice } from '#components/admin/standing-notice.tsx';
import { Assistant } from '#components/assistant/assistant.tsx';
import { OverdueNotice } from '#components/billing/overdue-notice.tsx';
import { loadConnectAccount } from '#components/integrations/load-connect-account.ts';
import { PaymentsNotice } from '#components/integrations/payments-notice.tsx';
import { LiveOrders } from '#components/orders/live-orders.tsx';
import { NewOrderButton } from '#components/orders/new-order/new-order-button.tsx';
import { orderSummary } from '#components/orders/order-summary.ts';
import { canManage } from '#lib/accounts/roles.ts';
import { load, signedInActor } from '#lib/api/pages.ts';
import { getOverdueRenewal } from '#lib/billing/get-billing.ts';
import { config } from '#lib/core/config.ts';

export const metadata: Metadata = { appleWebApp: { title: 'Brewski' } };

export default async function AdminLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const team = await currentTeam();
  const payments = await loadConnectAccount(team.id);
  const actor = await signedInActor();
  const takesOrders =
    canManage(team) && team.teamRole === 'brewery' && (await loadStanding(team.id)).standing === 'approved';
  const tools = (
    <>
      <Palette user={{ team, actor: { teams: actor.teams }, takesOrders }} />
      {takesOrders && <NewOrderButton />}
      <Assistant teamId={team.id} userId={actor.id} hasModel={config().model !== null} />
    </>
  );
  return (
    <AdminShell actor={actor} team={team} tools={tools}>
      {/* Only the admin has a manifest, so a saved driver's link or shop page opens as itself. It is not in `metadata`,
          which Next takes out of the head during a navigation. */}
      <link rel="manifest" href="/manifest.webmanifest" />
      <StandingNotice teamId={team.id} />
      <PaymentsNotice team={team} state={payments.state} />
      <OverdueNotice team={team} {...await load(getOverdueRenewal, { teamId: team.id })} />
      {children}
      <LiveOrders teamId={team.id} summary={await orderSummary(team.id)} />
    </AdminShell>
  );
}
