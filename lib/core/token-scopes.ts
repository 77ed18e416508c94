/** What an API token's scopes can name. An operation belongs to the area that lists the first part of its path. */
export const SCOPE_AREAS = {
  orders: { name: 'Orders', paths: ['orders', 'reservations', 'runs', 'vans', 'documents', 'disputes'] },
  beers: { name: 'Beers and stock', paths: ['beers', 'variants', 'containers', 'batches'] },
  clients: {
    name: 'Clients and price lists',
    paths: [
      'clients',
      'account-requests',
      'debtors',
      'price-lists',
      'weekly-list',
      'receipts',
      'invoice-payments',
      'bank-statements',
      'bank-lines',
      'bank-payers',
      'empties',
    ],
  },
  groups: { name: 'Groups', paths: ['groups', 'group-orders', 'group-invitations'] },
  reports: { name: 'Dashboard and statement', paths: ['dashboard', 'ledger', 'debt', 'fee-invoices'] },
  integrations: { name: 'Breww', paths: ['integrations'] },
  settings: { name: 'Settings', paths: ['settings', 'delivery-zones', 'members', 'billing', 'stripe'] },
};

export type ScopeArea = keyof typeof SCOPE_AREAS;
export type Scope = `${ScopeArea}:${'read' | 'write'}`;

export const AREAS = Object.keys(SCOPE_AREAS) as ScopeArea[];
export const SCOPES = AREAS.flatMap((area): Scope[] => [`${area}:read`, `${area}:write`]);

/** Only a person may change anything under /billing or /stripe, apart from setting up the brewery's own Stripe account. */
export function isSpending(route: string): boolean {
  return /^(?!GET )\w+ \/(billing|stripe(?!\/connect\/))(\/|$)/.test(route);
}

/** Returns null for a path that no area lists. A token with scopes cannot call it. */
export function scopeOf(route: string): Scope | null {
  const [method, path = ''] = route.split(/ ?\//);
  const area = AREAS.find((one) => SCOPE_AREAS[one].paths.includes(path));
  return area ? `${area}:${method === 'GET' ? 'read' : 'write'}` : null;
}

/** Any token may ask what it is. A scope that writes also reads, because a change replies with the record. */
export function scopesAllow(scopes: readonly string[], route: string): boolean {
  if (scopes.length === 0 || route === 'GET /me') return true;
  const needed = scopeOf(route);
  return needed !== null && (scopes.includes(needed) || scopes.includes(needed.replace(':read', ':write')));
}
