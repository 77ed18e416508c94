import {
  Beer,
  Blocks,
  CircleHelp,
  FileText,
  HandCoins,
  Inbox,
  Landmark,
  LayoutDashboard,
  ReceiptText,
  Route,
  Send,
  Settings,
  ShieldCheck,
  Store,
  Undo2,
  Users,
  type LucideIcon,
} from 'lucide-react';
import { loadGroupNotifications } from '#components/groups/loaders.ts';
import { orderSummary } from '#components/orders/order-summary.ts';
import { PLATFORM_SECTIONS } from '#components/platform/sections.ts';
import { isPlatformStaff } from '#lib/accounts/roles.ts';
import type { Actor, ActorTeam } from '#lib/core/caller.ts';
import type { FeaturesInUse } from '#lib/dashboard/get-features-in-use.ts';

interface Destination {
  label: string;
  href: string;
  icon: LucideIcon;
  /** The heading that it is under. */
  group?: string;
  /** Until the brewery uses this feature, the page is under "More tools". */
  needs?: keyof FeaturesInUse;
  /** A count of things that need doing. `meaning` follows the number for screen readers. */
  badge?: { meaning: string; count: (team: ActorTeam) => Promise<number> };
}

const ordersToAccept: Destination['badge'] = {
  meaning: 'to accept',
  count: async (team) => (await orderSummary(team.id)).review,
};

const groupsWaiting: Destination['badge'] = {
  meaning: 'waiting for an answer',
  async count(team) {
    const { pendingInvites, unclaimedOrders } = await loadGroupNotifications(team.id);
    return pendingInvites + unclaimedOrders;
  },
};

/** In the order of a brewer's week. A phone's tab bar shows the first few, and keeps the rest under More. */
const BREWERY: Destination[] = [
  { label: 'Dashboard', href: '/dashboard', icon: LayoutDashboard },
  { group: 'Sell', label: 'Orders', href: '/orders', icon: Inbox, badge: ordersToAccept },
  { group: 'Sell', label: 'Beers', href: '/beers', icon: Beer },
  { group: 'Sell', label: 'Clients', href: '/clients', icon: Store },
  { group: 'Sell', label: 'Weekly list', href: '/weekly-list', icon: Send },
  { group: 'Deliver', label: 'Runs', href: '/runs', icon: Route, needs: 'runs' },
  { group: 'Deliver', label: 'Groups', href: '/groups', icon: Users, needs: 'groups', badge: groupsWaiting },
  { group: 'Deliver', label: 'Empties', href: '/clients/empties', icon: Undo2, needs: 'empties' },
  { group: 'Get paid', label: 'Invoices', href: '/invoices', icon: FileText },
  { group: 'Get paid', label: 'Debtors', href: '/debtors', icon: HandCoins, needs: 'credit' },
  { group: 'Get paid', label: 'Bank', href: '/bank', icon: Landmark, needs: 'bank' },
  { group: 'Get paid', label: 'Statement', href: '/statement', icon: ReceiptText, needs: 'cards' },
  { label: 'Integrations', href: '/integrations', icon: Blocks },
];

const EVERY_TEAM: Destination[] = [
  { label: 'Settings', href: '/settings', icon: Settings },
  { label: 'Help', href: '/help', icon: CircleHelp },
];

/** The platform's own team sells no beer, so it gets the platform's pages in place of a brewery's. */
export function navigationFor(actor: Actor, team: ActorTeam): Destination[] {
  if (isPlatformStaff([team])) return [...PLATFORM_SECTIONS, ...EVERY_TEAM];
  const platform = isPlatformStaff(actor.teams) ? [{ label: 'Platform', href: '/platform', icon: ShieldCheck }] : [];
  return [...BREWERY, ...EVERY_TEAM, ...platform];
}
