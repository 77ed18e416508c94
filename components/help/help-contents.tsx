import type { ReactNode } from 'react';
import { Section } from '#components/ui/section.tsx';
import type { GuidePage } from '#lib/assistant/help/guide.ts';
import { HelpList } from './help-list.tsx';

const BUYING = { title: 'For pubs and shops', slugs: ['buying', 'invoices'] };
const SELLING = [
  {
    title: 'Selling your beer',
    slugs: [
      'getting-started',
      'finding-your-way',
      'dashboard',
      'orders',
      'taking-orders',
      'delivery-zones',
      'runs',
      'groups',
      'clients-and-prices',
      'weekly-list',
      'empties',
    ],
  },
  { title: 'Stock', slugs: ['beers', 'your-shop-page', 'batches', 'spreadsheets', 'breww'] },
  {
    title: 'Money',
    slugs: [
      'credit',
      'getting-paid',
      'pay-by-card',
      'books',
      'fees-and-payouts',
      'bank-statements',
      'refunds-and-disputes',
      'deposits',
      'plans',
    ],
  },
];

/** The guide by subject, starting with the reader's own. A page that no subject names goes under the last. */
export function HelpContents({ pages, isStaff }: { pages: GuidePage[]; isStaff: boolean }): ReactNode {
  const subjects = isStaff ? [...SELLING, BUYING] : [BUYING, ...SELLING];
  const rest = pages.map(({ slug }) => slug).filter((slug) => !subjects.some(({ slugs }) => slugs.includes(slug)));
  return (
    <div className="space-y-8 pt-2">
      {[...subjects, { title: 'Your team and tools', slugs: rest }].map(({ title, slugs }) => (
        <Section key={title} title={title}>
          <HelpList
            entries={slugs
              .flatMap((slug) => pages.find((page) => page.slug === slug) ?? [])
              .map((page) => ({ href: `/help/${page.slug}`, heading: page.title, excerpt: page.summary }))}
          />
        </Section>
      ))}
    </div>
  );
}
