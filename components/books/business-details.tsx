import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { DescriptionList } from '#components/ui/description-list.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { load } from '#lib/api/pages.ts';
import { getPlatformBusiness, type Business } from '#lib/books/fees/business-details.ts';
import { formatMonth } from '#lib/books/fees/months.ts';
import { formatDate } from '#lib/core/format.ts';
import { BusinessDialog } from './business-dialog.tsx';

function vatInWords({ vatNumber, vatRegisteredOn, addVatToPlans }: Business): string {
  if (!vatNumber || !vatRegisteredOn) return 'Not registered';
  const plans = addVatToPlans ? 'It is added to new subscriptions and packs.' : 'So do the prices of plans.';
  return `${vatNumber}. Fees since ${formatDate(vatRegisteredOn, 'UTC')} include VAT. ${plans}`;
}

interface BusinessDetailsProps {
  canEdit: boolean;
  onlyIfMissing?: boolean;
}

/** Shows what the platform's invoices say about it, or asks for that. */
export async function BusinessDetails({ canEdit, onlyIfMissing }: BusinessDetailsProps): Promise<ReactNode> {
  const { business } = await load(getPlatformBusiness, {});
  const { businessName, businessAddress, feeInvoicesFrom } = business;
  const dialog = canEdit && <BusinessDialog business={business} />;
  if (!businessName) {
    return (
      <Notice tone="warning" title="Breweries get no invoices for your fees yet" action={dialog}>
        An invoice needs your legal name and address. The months that have been missed are issued once you give them.
      </Notice>
    );
  }
  if (onlyIfMissing) return null;
  return (
    <Card className="flex flex-wrap items-start justify-between gap-4">
      <div className="min-w-0 grow basis-96">
        <DescriptionList
          items={[
            { label: 'From', value: `${businessName}, ${businessAddress?.replaceAll('\n', ', ')}` },
            { label: 'VAT', value: vatInWords(business) },
            { label: 'Invoiced', value: feeInvoicesFrom ? `Monthly, from ${formatMonth(feeInvoicesFrom)}` : 'Monthly' },
          ]}
        />
      </div>
      {dialog}
    </Card>
  );
}
