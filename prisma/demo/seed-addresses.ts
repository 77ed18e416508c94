import { createAddress } from '#lib/checkout/saved-addresses.ts';
import { db } from '#lib/core/db.ts';
import { actAs } from './act-as.ts';
import { BUYERS } from './buyers.ts';

const SECOND_PUB = {
  businessName: 'The Ferry Boat',
  deliveryAddress: { line1: '3 Shore Road', city: 'Morecambe', postcode: 'LA4 4DB' },
  notes: 'No cellar: casks go in the cold room behind the kitchen.',
};

/** The demo's own buyer orders for two pubs. */
export async function seedAddresses(): Promise<void> {
  for (const { email, name, ...ownPub } of BUYERS.slice(0, 1)) {
    const act = await actAs(email);
    const alreadySaved = await db().savedAddress.count({ where: { user: { email } } });
    for (const address of [ownPub, SECOND_PUB].slice(alreadySaved)) await act(createAddress, address);
  }
}
