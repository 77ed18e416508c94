import type { Shared } from '#sandbox/stand-in.ts';
import type { Table } from '#sandbox/store/table.ts';
import { demoCatalogue } from './catalogues.ts';
import type { Fault } from './faults.ts';
import type { Account } from './records.ts';

export const DEMO_KEY = 'BRW.demo.0000';
export const MAX_PAGE_SIZE = 200;

export interface World extends Pick<Shared, 'clock' | 'closing'> {
  accounts: Table<Account>;
  /** By key, over the last day. */
  requests: Table<{ id: string; at: number; key: string; url: string; status: number }, 'key'>;
  faults: Fault[];
}

export function openWorld({ store, clock, closing }: Shared): World {
  const accounts = store.table<Account>('breww_accounts');
  if (!accounts.get(DEMO_KEY)) {
    const business = { id: 10, name: 'Lantern Brewery' };
    accounts.save({
      id: DEMO_KEY,
      business,
      refusal: null,
      maxPageSize: MAX_PAGE_SIZE,
      ...demoCatalogue(new Date(clock.now() * 1000)),
    });
  }
  const requests: World['requests'] = store.table('breww_requests', { findBy: ['key'], timeOf: ({ at }) => at });
  return { accounts, requests, faults: [], clock, closing };
}
