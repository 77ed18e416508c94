import { openApiDocument } from '#lib/api/get-openapi.ts';
import { type Endpoint, endpointsOf, type OpenApi } from '#lib/api/openapi-types.ts';

export interface Topic {
  slug: string;
  title: string;
  section: string;
  endpoints: Endpoint[];
}

export const FIRST_ORDER = { slug: 'first-order', title: 'Your first order' };

/** These are the document's tags, in reading order. A tag that is not listed goes in the last section. */
const SECTIONS: Record<string, string[]> = {
  Accounts: ['auth', 'me', 'teams', 'settings', 'members', 'staff-invitations', 'api-tokens', 'audit-log'],
  Catalogue: ['beers', 'variants', 'containers', 'batches', 'price-lists', 'integrations'],
  Buying: ['public', 'basket', 'checkouts'],
  Selling: ['orders', 'documents', 'clients', 'dashboard', 'groups', 'group-invitations', 'group-orders'],
  Money: ['stripe', 'ledger', 'billing'],
  More: ['ai', 'help', 'platform'],
};

const TITLES: Record<string, string> = {
  auth: 'Signing in',
  me: 'Your account',
  'api-tokens': 'API tokens',
  public: 'Shop',
  checkouts: 'Checkout and payment',
  documents: 'Invoices',
  ai: 'Assistant',
  openapi: 'OpenAPI',
};

const titleOf = (slug: string): string =>
  TITLES[slug] ?? slug.replaceAll('-', ' ').replace(/^./, (letter) => letter.toUpperCase());

export async function readReference(): Promise<{ topics: Topic[]; components: OpenApi['components'] }> {
  const document = (await openApiDocument()) as unknown as OpenApi;
  const byPath = endpointsOf(document).sort((a, b) => a.path.localeCompare(b.path, 'en'));
  const byTag = Map.groupBy(byPath, ({ tags }) => tags[0] ?? '');
  const topics = [...new Set([...Object.values(SECTIONS).flat(), ...byTag.keys()])].flatMap((slug) => {
    const endpoints = byTag.get(slug);
    const section = Object.keys(SECTIONS).find((name) => SECTIONS[name]?.includes(slug)) ?? 'More';
    return endpoints ? [{ slug, title: titleOf(slug), section, endpoints }] : [];
  });
  return { topics, components: document.components };
}

export const topicHref = (slug: string): string => `/docs/api/${slug}`;

/** Narrows each topic to the routes that have every word of the search. */
export function searchTopics(topics: Topic[], search: string): Topic[] {
  const words = search.toLowerCase().split(/\s+/);
  const matches = ({ method, path, summary }: Endpoint, title: string): boolean =>
    words.every((word) => `${title} ${method} /api${path} ${summary}`.toLowerCase().includes(word));
  return topics
    .map((topic) => ({ ...topic, endpoints: topic.endpoints.filter((endpoint) => matches(endpoint, topic.title)) }))
    .filter(({ endpoints }) => endpoints.length > 0);
}
