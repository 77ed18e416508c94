import { db, type Transaction } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import type { Beer, Prisma } from '#prisma/client/client.ts';

export async function refuseManualStock(beer: Prisma.BeerWhereInput): Promise<void> {
  if ((await db().beer.count({ where: { ...beer, inventoryMode: 'managed' } })) === 0) return;
  throw fieldError('stock', 'This beer gets its stock from batches. Package a batch to add some, or write some off.');
}

/** The beer's row lock guards its batches too. It is taken before any variant's. */
export async function lockBeer(tx: Transaction, beerId: string): Promise<Beer> {
  await tx.$executeRaw`SELECT 1 FROM "Beer" WHERE id = ${beerId}::uuid FOR NO KEY UPDATE`;
  return tx.beer.findUniqueOrThrow({ where: { id: beerId } });
}

export function requireManaged(beer: Beer): void {
  if (beer.archivedAt) throw new AppError('wrong_state', `${beer.name} is archived. Restore it first.`);
  if (beer.inventoryMode !== 'managed') {
    throw new AppError('wrong_state', `The stock of ${beer.name} is typed in. Switch it to batches first.`);
  }
}
