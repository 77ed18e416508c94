import { cache } from 'react';
import { load } from '#lib/api/pages.ts';
import { MAX_SAVED_ADDRESSES } from '#lib/checkout/same-address.ts';
import { listAddresses, type SavedAddress } from '#lib/checkout/saved-addresses.ts';

export const loadAddresses = cache(
  async (): Promise<SavedAddress[]> => (await load(listAddresses, { pageSize: MAX_SAVED_ADDRESSES })).results,
);
