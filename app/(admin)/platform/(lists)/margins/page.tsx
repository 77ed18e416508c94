import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { MarginReport } from '#components/platform/margins.tsx';
import { QuerySelect } from '#components/ui/query-select.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { getMargins } from '#lib/billing/costs/get-margins.ts';

export const metadata: Metadata = { title: 'Margins' };

const PERIODS = [
  { value: '1', label: 'This month' },
  ...[3, 12, 36].map((months) => ({ value: String(months), label: `Last ${months} months` })),
];

export default async function MarginsPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const margins = await load(getMargins, inputFromUrl(getMargins, await props.searchParams));
  return (
    <div className="space-y-4">
      <QuerySelect param="months" label="Period" options={PERIODS} defaultValue="12" className="w-44" />
      <MarginReport {...margins} />
    </div>
  );
}
