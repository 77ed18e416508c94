import { canManage, isPlatformStaff } from '#lib/accounts/roles.ts';
import type { ActorTeam } from '#lib/core/caller.ts';

export interface Visitor {
  actor: { teams: ActorTeam[] };
  team: ActorTeam;
}

export interface AdminPage {
  /** In a route, `:id` is a placeholder for a record's id. */
  route: string;
  title: string;
  /** These are other names that people use for the page. */
  aliases?: string[];
  /** The page is a form that starts something. */
  isAction?: boolean;
  openTo?: (who: Visitor) => boolean;
}

const managers = ({ team }: Visitor): boolean => canManage(team);
const owners = ({ team }: Visitor): boolean => team.role === 'owner';
const platform = ({ actor }: Visitor): boolean => isPlatformStaff(actor.teams);

/** The assistant and the palette open only these pages. A test checks the list against the pages that exist. */
export const ADMIN_PAGES: AdminPage[] = [
  { route: '/dashboard', title: 'Dashboard', aliases: ['home', 'sales', 'overview'] },
  { route: '/orders', title: 'Orders', aliases: ['order list'] },
  { route: '/orders/:id', title: 'the order' },
  { route: '/orders/new', title: 'New order', isAction: true, aliases: ['phone order'], openTo: managers },
  { route: '/orders/unpaid', title: 'Unpaid checkouts', aliases: ['reservations', 'set aside'] },
  { route: '/runs', title: 'Runs', aliases: ['deliveries', 'van runs', 'to plan'] },
  { route: '/runs/:id', title: 'the run' },
  { route: '/runs/past', title: 'Past runs' },
  { route: '/runs/vans', title: 'Vans' },
  { route: '/beers', title: 'Beers', aliases: ['stock', 'prices', 'catalogue', 'products', 'inventory'] },
  { route: '/beers/:id', title: 'the beer' },
  { route: '/beers/new', title: 'New beer', isAction: true, aliases: ['add beer'], openTo: managers },
  { route: '/beers/containers', title: 'Containers' },
  {
    route: '/beers/import',
    title: 'Import beers',
    isAction: true,
    aliases: ['import', 'spreadsheet'],
    openTo: managers,
  },
  { route: '/beers/batches', title: 'Batches', aliases: ['brews'] },
  { route: '/beers/batches/new', title: 'Start a brew', isAction: true, openTo: managers },
  { route: '/groups', title: 'Groups', aliases: ['co-ops', 'delivery groups'] },
  { route: '/groups/:id', title: 'the group' },
  { route: '/groups/new', title: 'New group', isAction: true, openTo: managers },
  { route: '/groups/orders', title: 'Group orders', aliases: ['shared deliveries'] },
  { route: '/groups/orders/:id', title: 'the group order' },
  { route: '/clients', title: 'Clients', aliases: ['customers', 'buyers'] },
  { route: '/clients/:id', title: 'the client' },
  { route: '/clients/import', title: 'Import clients', isAction: true },
  { route: '/clients/invite', title: 'Invite clients', isAction: true },
  { route: '/clients/call-list', title: 'Call list' },
  { route: '/clients/requests', title: 'Account requests', aliases: ['asking for an account', 'credit applications'] },
  { route: '/clients/empties', title: 'Empties', aliases: ['kegs out', 'casks out'] },
  { route: '/clients/price-lists', title: 'Price lists' },
  { route: '/weekly-list', title: 'Weekly list', aliases: ['availability list', 'newsletter', 'mailing'] },
  { route: '/invoices', title: 'Invoices', aliases: ['credit notes'] },
  { route: '/invoices/card-payments', title: 'Card payments of invoices', aliases: ['pay by card', 'payment links'] },
  { route: '/invoices/vat', title: 'VAT and litres', aliases: ['vat summary', 'vat return', 'litres sold'] },
  { route: '/invoices/export', title: 'Export your books', aliases: ['xero', 'accountant'] },
  { route: '/invoices/fees', title: 'Platform fees', aliases: ['fee invoices', 'hub statements'] },
  { route: '/debtors', title: 'Debtors', aliases: ['aged debtors', 'overdue invoices'] },
  { route: '/debtors/reminders', title: 'Reminders', aliases: ['payment reminders', 'monthly statements'] },
  { route: '/debtors/sent', title: 'Sent reminders' },
  { route: '/bank', title: 'Bank', aliases: ['upload bank statement', 'reconcile', 'bank payments'] },
  { route: '/bank/statements', title: 'Uploaded bank statements' },
  { route: '/bank/payers', title: 'Remembered payers' },
  { route: '/statement', title: 'Statement', aliases: ['ledger', 'earnings', 'payouts'] },
  { route: '/integrations', title: 'Integrations', aliases: ['stripe', 'payments'] },
  { route: '/integrations/breww', title: 'Breww' },
  { route: '/integrations/breww/import', title: 'Breww import', aliases: ['import from breww'], openTo: managers },
  { route: '/integrations/breww/orders', title: 'Orders in Breww', openTo: managers },
  { route: '/dashboard/terms', title: 'Set your terms', openTo: managers },
  { route: '/settings', title: 'Settings', aliases: ['profile', 'logo', 'cover'] },
  { route: '/settings/terms', title: 'Trade terms', aliases: ['terms', 'vat', 'delivery charges', 'minimum order'] },
  {
    route: '/settings/delivery',
    title: 'Delivery settings',
    aliases: ['zones', 'delivery zones', 'closed dates', 'collection'],
  },
  { route: '/settings/credit', title: 'Credit settings', aliases: ['bank details', 'credit terms', 'credit limit'] },
  { route: '/settings/team', title: 'Team', aliases: ['staff', 'team settings'] },
  { route: '/settings/billing', title: 'Billing', aliases: ['plan', 'subscription'] },
  { route: '/settings/api-tokens', title: 'API tokens', aliases: ['tokens'], openTo: managers },
  { route: '/settings/audit-log', title: 'Audit log', openTo: owners },
  { route: '/settings/assistant', title: 'Assistant log', openTo: owners },
  { route: '/platform', title: 'Platform', openTo: platform },
  { route: '/platform/breweries', title: 'Platform breweries', openTo: platform },
  { route: '/platform/users', title: 'Platform users', openTo: platform },
  { route: '/platform/audit-log', title: 'Operators’ log', openTo: platform },
  { route: '/platform/orders', title: 'Platform orders', openTo: platform },
  { route: '/platform/disputes', title: 'Platform disputes', openTo: platform },
  { route: '/platform/debts', title: 'Brewery debts', openTo: platform },
  { route: '/platform/groups', title: 'Platform groups', openTo: platform },
  { route: '/platform/weekly-lists', title: 'Platform weekly lists', openTo: platform },
  { route: '/platform/plans', title: 'Platform plans', openTo: platform },
  { route: '/platform/margins', title: 'Platform margins', openTo: platform },
  { route: '/platform/fee-invoices', title: 'Platform fee invoices', openTo: platform },
  { route: '/platform/legal', title: 'Legal pages', openTo: platform },
  { route: '/platform/events', title: 'Stripe events', openTo: platform },
  { route: '/platform/support-staff', title: 'Support staff', openTo: platform },
  { route: '/platform/jobs', title: 'Failed jobs', openTo: platform },
  { route: '/help', title: 'Help', aliases: ['guide', 'docs', 'manual'] },
];

export function pagesOpenTo(who: Visitor): AdminPage[] {
  return ADMIN_PAGES.filter(({ openTo }) => openTo?.(who) ?? true);
}
