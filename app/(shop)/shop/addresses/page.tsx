import { MapPin } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AddAddress, AddressCard } from '#components/addresses/address-book.tsx';
import { loadAddresses } from '#components/addresses/load-addresses.ts';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';

export const metadata: Metadata = { title: 'Delivery addresses' };

export default async function AddressesPage(): Promise<ReactNode> {
  const addresses = await loadAddresses();
  return (
    <div className="mx-auto max-w-3xl">
      <PageHeader
        title="Delivery addresses"
        description="Checkout starts with your default, and offers the others."
        actions={<AddAddress />}
      />
      {addresses.length > 0 ? (
        <div className="grid gap-4 sm:grid-cols-2">
          {addresses.map((address) => (
            <AddressCard key={address.id} address={address} />
          ))}
        </div>
      ) : (
        <EmptyState
          key="empty"
          icon={<MapPin />}
          title="No saved addresses"
          description="Add each pub or shop that you order for, with its instructions for the driver."
        />
      )}
    </div>
  );
}
