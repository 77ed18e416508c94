import { z } from 'zod';
import { signedIn } from '#lib/accounts/access.ts';
import { availableOf, formatOf } from '#lib/catalog/vocabulary.ts';
import { isListed, sellableParts } from '#lib/checkout/quote-lines.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { requireMail } from '#lib/core/mail/send-mail.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';

const MAX_ALERTS = 100;
export const ALERT_LIFETIME_DAYS = 180;

const input = z.object({ variantId: id });

const stockAlert = z
  .object({ variantId: z.string(), beerId: z.string(), beerName: z.string(), format: z.string(), brewery: z.string() })
  .meta({ id: 'StockAlert' });

/** An alert for a beer that has left the shop is kept in case it returns, but is not shown or counted. */
const LISTED = { archivedAt: null, beer: { showPublic: true, team: { standing: 'approved' as const } } };

export const listStockAlerts = defineOperation({
  route: 'GET /me/stock-alerts',
  summary: 'List the sold-out formats that you have asked to be told about, newest first',
  access: signedIn,
  input: z.object({}),
  output: z.object({ alerts: z.array(stockAlert) }),
  async run({ actor }) {
    const rows = await db().stockAlert.findMany({
      where: { userId: actor.id, variant: LISTED },
      select: { variant: { include: sellableParts } },
      orderBy: { createdAt: 'desc' },
    });
    return {
      alerts: rows.map(({ variant }) => ({
        variantId: variant.id,
        beerId: variant.beerId,
        beerName: variant.beer.name,
        format: formatOf(variant),
        brewery: variant.beer.team.name,
      })),
    };
  },
});

export const setStockAlert = defineOperation({
  route: 'PUT /me/stock-alerts/:variantId',
  summary: 'Ask for one email when a sold-out format is back',
  description: `Your email must be confirmed. You can wait for up to ${MAX_ALERTS}, each for ${ALERT_LIFETIME_DAYS} days.`,
  status: 204,
  access: signedIn,
  rateLimit: [RATES.stockAlerts],
  input,
  output: noContent,
  async run({ input: { variantId }, actor: { id: userId } }) {
    requireMail();
    const variant = await db().variant.findUnique({ where: { id: variantId }, include: sellableParts });
    if (!variant || !isListed(variant) || variant.beer.team.standing !== 'approved')
      throw new AppError('not_found', 'That beer is not for sale.');
    if (availableOf(variant) > 0) throw new AppError('wrong_state', `${variant.beer.name} is in stock now.`);
    await transaction(async (tx) => {
      const isConfirmed = await tx.$executeRaw`
        SELECT 1 FROM "User" WHERE id = ${userId}::uuid AND "emailVerifiedAt" IS NOT NULL FOR NO KEY UPDATE`;
      if (!isConfirmed)
        throw new AppError(
          'wrong_state',
          'Confirm your email first, under Account and security, so that we can tell you.',
        );
      if (
        (await tx.stockAlert.count({ where: { userId, variantId: { not: variantId }, variant: LISTED } })) >= MAX_ALERTS
      )
        throw new AppError('limit_reached', `You can wait for up to ${MAX_ALERTS} formats. Take one off first.`);
      await tx.stockAlert.createMany({ data: { userId, variantId, createdAt: now() }, skipDuplicates: true });
    });
  },
});

export const removeStockAlert = defineOperation({
  route: 'DELETE /me/stock-alerts/:variantId',
  summary: 'Stop waiting for a format',
  status: 204,
  access: signedIn,
  input,
  output: noContent,
  async run({ input: { variantId }, actor }) {
    await db().stockAlert.deleteMany({ where: { userId: actor.id, variantId } });
  },
});
