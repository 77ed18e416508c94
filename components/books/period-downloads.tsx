import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Period } from '#components/statement/periods.ts';
import { buttonClass } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { queryHref } from '#components/ui/query-href.ts';
import { Section } from '#components/ui/section.tsx';
import { load } from '#lib/api/pages.ts';
import { MAX_ARCHIVE_DOCUMENTS, XERO_ROWS } from '#lib/books/limits.ts';
import { plural } from '#lib/core/format.ts';
import { listDocuments } from '#lib/orders/documents/list-documents.ts';

export async function PeriodDownloads({ teamId, period }: { teamId: string; period?: Period }): Promise<ReactNode> {
  const { count } = (await load(listDocuments, { teamId, ...period, pageSize: 1 })).totals;
  const hrefOf = (path: string, format?: string): string =>
    queryHref(`/api/${path}`, {}, { teamId, ...period, format });
  const fitsZip = count <= MAX_ARCHIVE_DOCUMENTS;
  const files = [
    {
      name: 'Everything, for your accountant',
      about: fitsZip
        ? `One ZIP with ${plural(count, 'invoice or credit note', 'invoices and credit notes')} as PDF, and your sales, VAT, litres, receipts, statement and fee invoices.`
        : `A ZIP holds up to ${plural(MAX_ARCHIVE_DOCUMENTS, 'document')}, and these dates have ${count.toLocaleString('en-GB')}. Choose a shorter period.`,
      href: fitsZip && hrefOf('documents/archive'),
    },
    {
      name: 'Sales',
      about: 'A row for each line of each invoice. Credit notes are negative.',
      href: hrefOf('documents/export'),
    },
    {
      name: 'Sales in Xero’s layout',
      about: `All of them, exported before or not. Not tried in Xero. Past ${XERO_ROWS} rows, it is a ZIP of several files.`,
      href: hrefOf('documents/export', 'xero'),
    },
    {
      name: 'Receipts',
      about: 'What clients paid on account, and the invoices that it paid.',
      href: hrefOf('receipts/export'),
    },
  ];
  return (
    <Section title="Downloads" description="These mark nothing as exported.">
      <Card flush>
        <ul className="divide-y">
          {files.map(({ name, about, href }) => (
            <li key={name} className="flex items-center justify-between gap-4 p-4 text-sm">
              <div className="min-w-0">
                <p className="font-medium">{name}</p>
                <p className="text-muted">{about}</p>
              </div>
              {href && (
                <a
                  href={href}
                  download
                  aria-label={`Download: ${name}`}
                  className={buttonClass({ variant: 'secondary' })}
                >
                  <Download aria-hidden />
                  <span className="max-sm:hidden">Download</span>
                </a>
              )}
            </li>
          ))}
        </ul>
      </Card>
    </Section>
  );
}
