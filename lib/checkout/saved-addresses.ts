import { z } from 'zod';
import { signedIn } from '#lib/accounts/access.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { checkPostcode, uncheckedPostcode } from '#lib/core/postcode-fields.ts';
import { address, addressFields } from '#lib/orders/schemas.ts';
import type { SavedAddress as Row } from '#prisma/client/client.ts';
import { deliveryDetails } from './place-order.ts';
import { isSameAddress, MAX_SAVED_ADDRESSES } from './same-address.ts';

const savedAddress = z
  .object({
    id: z.string(),
    businessName: z.string(),
    deliveryAddress: address,
    contactPhone: z.string().nullable(),
    notes: z.string().nullable(),
    isDefault: z.boolean(),
  })
  .meta({ id: 'SavedAddress' });

export type SavedAddress = z.output<typeof savedAddress>;

const addressReply = z.object({ address: savedAddress }).meta({ id: 'SavedAddressReply' });
const addressEdit = deliveryDetails.omit({ purchaseOrder: true }).extend({
  isDefault: z.boolean().optional().describe('True makes this the default, in place of the one that was'),
});

const present = (row: Row): SavedAddress => savedAddress.parse(row);

/** Runs one change to a buyer's addresses at a time, so that exactly one of them is always the default. */
function withLockedAddresses<T>(
  userId: string,
  work: (tx: Transaction, saved: SavedAddress[]) => Promise<T>,
): Promise<T> {
  return transaction(async (tx) => {
    await tx.$executeRaw`SELECT 1 FROM "User" WHERE id = ${userId}::uuid FOR NO KEY UPDATE`;
    const rows = await tx.savedAddress.findMany({ where: { userId }, orderBy: { id: 'asc' } });
    return work(tx, rows.map(present));
  });
}

function findAddress(saved: SavedAddress[], addressId: string): SavedAddress {
  const found = saved.find((one) => one.id === addressId);
  if (!found) throw notFound('address');
  return found;
}

function refuseDuplicate(others: SavedAddress[], place: Parameters<typeof isSameAddress>[0]): void {
  if (others.some((other) => isSameAddress(other, place)))
    throw new AppError('duplicate', 'You have already saved that address.');
}

async function clearDefault(tx: Transaction, userId: string): Promise<void> {
  await tx.savedAddress.updateMany({ where: { userId, isDefault: true }, data: { isDefault: false } });
}

export const listAddresses = defineOperation({
  route: 'GET /me/addresses',
  summary: 'List your saved delivery addresses, the default first',
  access: signedIn,
  input: z.object(paging),
  output: pageOf(savedAddress),
  async run({ input, actor }) {
    const where = { userId: actor.id };
    const [total, rows] = await Promise.all([
      db().savedAddress.count({ where }),
      db().savedAddress.findMany({
        where,
        orderBy: [{ isDefault: 'desc' }, { businessName: 'asc' }, { id: 'asc' }],
        ...pageWindow(input),
      }),
    ]);
    return toPage(input, total, rows.map(present));
  },
});

export const createAddress = defineOperation({
  route: 'POST /me/addresses',
  summary: 'Save a delivery address',
  description: `The first becomes the default. At most ${MAX_SAVED_ADDRESSES} can be saved.`,
  status: 201,
  access: signedIn,
  input: addressEdit,
  output: addressReply,
  run: ({ input, actor: { id: userId } }) =>
    withLockedAddresses(userId, async (tx, saved) => {
      refuseDuplicate(saved, input);
      if (saved.length >= MAX_SAVED_ADDRESSES)
        throw new AppError('limit_reached', `You can save at most ${MAX_SAVED_ADDRESSES} addresses. Delete one first.`);
      if (input.isDefault) await clearDefault(tx, userId);
      const isDefault = input.isDefault || saved.length === 0;
      return { address: present(await tx.savedAddress.create({ data: { ...input, userId, isDefault } })) };
    }),
});

export const updateAddress = defineOperation({
  route: 'PATCH /me/addresses/:addressId',
  summary: 'Edit a saved address, or make it the default',
  access: signedIn,
  input: addressEdit
    .partial()
    .extend({ addressId: id, deliveryAddress: addressFields.extend({ postcode: uncheckedPostcode }).optional() }),
  output: addressReply,
  run: ({ input: { addressId, isDefault, ...edit }, actor: { id: userId } }) =>
    withLockedAddresses(userId, async (tx, saved) => {
      const current = findAddress(saved, addressId);
      const place = edit.deliveryAddress;
      if (place)
        place.postcode = checkPostcode('deliveryAddress.postcode', place.postcode, current.deliveryAddress.postcode);
      refuseDuplicate(
        saved.filter((one) => one !== current),
        { ...current, ...edit },
      );
      if (isDefault) await clearDefault(tx, userId);
      const data = { ...edit, isDefault: isDefault || current.isDefault };
      return { address: present(await tx.savedAddress.update({ where: { id: addressId }, data })) };
    }),
});

export const deleteAddress = defineOperation({
  route: 'DELETE /me/addresses/:addressId',
  summary: 'Delete a saved address',
  description: 'If it was the default, the oldest of the others takes its place.',
  status: 204,
  access: signedIn,
  input: z.object({ addressId: id }),
  output: noContent,
  run: ({ input: { addressId }, actor }) =>
    withLockedAddresses(actor.id, async (tx, saved) => {
      const { isDefault } = findAddress(saved, addressId);
      await tx.savedAddress.delete({ where: { id: addressId } });
      const heir = isDefault && saved.find((one) => one.id !== addressId);
      if (heir) await tx.savedAddress.update({ where: { id: heir.id }, data: { isDefault: true } });
    }),
});
