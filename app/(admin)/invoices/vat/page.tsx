import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { BooksHeader } from '#components/books/books-header.tsx';
import { formatLitres, LitresTable } from '#components/books/litres-table.tsx';
import { loadPeriod } from '#components/books/load-period.ts';
import { PeriodFilter } from '#components/books/period-filter.tsx';
import { VatTable } from '#components/books/vat-table.tsx';
import { ExportLink } from '#components/spreadsheets/export-link.tsx';
import { thisQuarter } from '#components/statement/periods.ts';
import { Money } from '#components/ui/money.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Section } from '#components/ui/section.tsx';
import { Stat } from '#components/ui/stat.tsx';
import { load, type SearchParams } from '#lib/api/pages.ts';
import { getLitresSold } from '#lib/books/litres-sold.ts';
import { getVatSummary } from '#lib/books/vat-summary.ts';
import { formatDate, formatMoney } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';

export const metadata: Metadata = { title: 'VAT and litres' };

export default async function VatPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const { team, today, period = thisQuarter(today) } = await loadPeriod(await props.searchParams);
  const query = { teamId: team.id, ...period };
  const [summary, { beers }] = await Promise.all([load(getVatSummary, query), load(getLitresSold, query)]);
  const { total, writtenOffMinor } = summary;
  const alcoholMl = sumOf(beers, (beer) => beer.alcoholMl ?? 0);
  return (
    <>
      <BooksHeader
        current="/invoices/vat"
        period={period}
        description={`What you invoiced and credited from ${formatDate(period.from, 'UTC')} to ${formatDate(period.to, 'UTC')}, paid or not.`}
      />
      <PeriodFilter period={period} today={today} />
      <div className="space-y-8">
        <section aria-label="Totals" className="grid grid-cols-2 gap-3 lg:grid-cols-3">
          <Stat label="VAT on sales" value={<Money minor={total.vatMinor} />} hint="For box 1 of a VAT return" />
          <Stat
            label="Sales before VAT"
            value={<Money minor={total.netMinor} />}
            hint={
              total.depositsMinor === 0
                ? 'For box 6'
                : `For box 6. Counts ${formatMoney(total.depositsMinor)} of deposits`
            }
          />
          <Stat
            label="Beer sold"
            value={formatLitres(sumOf(beers, (beer) => beer.volumeMl))}
            hint={alcoholMl !== 0 && `${formatLitres(alcoholMl)} of pure alcohol`}
            className="max-lg:col-span-2"
          />
        </section>
        {writtenOffMinor !== 0 && (
          <Notice
            title={`${formatMoney(Math.abs(writtenOffMinor))} ${writtenOffMinor > 0 ? 'was written off' : 'of write-offs was reversed'}`}
          >
            That does not change these figures. VAT on a bad debt is reclaimed separately, so tell your accountant.
          </Notice>
        )}
        <Section
          title="VAT by rate"
          actions={
            <ExportLink of="documents/vat-summary" query={query}>
              Export VAT
            </ExportLink>
          }
        >
          <VatTable {...summary} />
        </Section>
        {beers.length > 0 && (
          <Section
            title="Litres by beer and strength"
            description="Each beer is at the strength that it had when it was ordered."
            actions={
              <ExportLink of="documents/litres" query={query}>
                Export litres
              </ExportLink>
            }
          >
            <LitresTable beers={beers} />
          </Section>
        )}
      </div>
    </>
  );
}
