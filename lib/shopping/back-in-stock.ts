// Stock comes back in many ways: an edit, an import, a batch, Breww, a cancellation. Looking at the result misses none.
import { z } from 'zod';
import { pricesFor } from '#lib/catalog/prices.ts';
import { formatOf } from '#lib/catalog/vocabulary.ts';
import { sellableParts } from '#lib/checkout/quote-lines.ts';
import { db, transaction } from '#lib/core/db.ts';
import { formatMoney } from '#lib/core/format.ts';
import { defineJob, PermanentJobError } from '#lib/core/jobs.ts';
import { enqueueBulk, sendBulkMail } from '#lib/core/mail/bulk-mail.ts';
import { isMailOn } from '#lib/core/mail/send-mail.ts';
import type { Letter } from '#lib/core/mail/transmit.ts';
import { Prisma } from '#prisma/client/client.ts';

/** Matches an alert `a` whose buyer can be emailed, and could order its variant now. */
const IS_BACK = Prisma.sql`EXISTS (
  SELECT FROM "Variant" v JOIN "Beer" b ON b.id = v."beerId" JOIN "Team" t ON t.id = b."teamId", "User" u
  WHERE v.id = a."variantId" AND v.stock > v.committed AND v."archivedAt" IS NULL AND b."showPublic"
    AND u.id = a."userId" AND u."emailVerifiedAt" IS NOT NULL AND u."suspendedAt" IS NULL
    AND t.standing = 'approved' AND (t."takesPayments" OR EXISTS (
      SELECT FROM "ClientLogin" l JOIN "Client" c ON c.id = l."clientId"
      WHERE l."userId" = u.id AND l."teamId" = t.id AND c."termsKind" IS NOT NULL
    ))
)`;

async function writeLetter(letterId: string): Promise<Letter | null> {
  const alerts = await db().stockAlert.findMany({
    where: { letterId },
    select: { user: { select: { id: true, email: true } }, variant: { include: sellableParts } },
    orderBy: { createdAt: 'asc' },
  });
  const [first] = alerts;
  if (!first) return null;
  const variants = alerts.map(({ variant }) => variant);
  const priceOf = await pricesFor(db(), first.user.id, variants);
  const { beer } = first.variant;
  const others = new Set(variants.map(({ beerId }) => beerId)).size - 1;
  const subject = `${beer.name}${others > 0 ? ` and ${others} more are` : ' is'} back in stock`;
  const isOneBrewery = variants.every((variant) => variant.beer.teamId === beer.teamId);
  const sheet = `${isOneBrewery ? `/shop/breweries/${beer.team.slug}` : '/shop'}?view=sheet`;
  return {
    id: letterId,
    to: first.user.email,
    subject,
    content: {
      heading: subject,
      paragraphs: ['You asked us to tell you. None is set aside until you check out. Prices are before VAT.'],
      rows: variants.map((variant) => ({
        label: `${variant.beer.name}, ${formatOf(variant)}, from ${variant.beer.team.name}`,
        value: formatMoney(priceOf(variant.beer.teamId, variant)),
      })),
      action: { label: 'Order now', path: others > 0 ? sheet : `/shop/beers/${beer.id}` },
      footer: 'We will not write about this again unless you ask again.',
    },
  };
}

export const sendBackInStock = defineJob({
  name: 'send-back-in-stock',
  payload: z.object({ letterId: z.string() }),
  lane: 'bulk',
  async run({ letterId }, stopping) {
    // What has sold out again while this waited its turn goes back to waiting.
    await db().$executeRaw`
      UPDATE "StockAlert" a SET "letterId" = NULL WHERE "letterId" = ${letterId}::uuid AND NOT ${IS_BACK}`;
    const letter = await writeLetter(letterId);
    if (!letter) return;
    try {
      await sendBulkMail(letter, { stopping });
    } catch (error) {
      if (error instanceof PermanentJobError) await db().stockAlert.deleteMany({ where: { letterId } });
      throw error;
    }
    await db().stockAlert.deleteMany({ where: { letterId } });
  },
});

export const findBackInStock = defineJob({
  name: 'find-back-in-stock',
  schedule: '*/5 * * * *',
  payload: z.object({}),
  async run() {
    if (!isMailOn()) return;
    await transaction(async (tx) => {
      const letters = await tx.$queryRaw<{ letterId: string }[]>`
        WITH letters AS MATERIALIZED (
          SELECT "userId", gen_random_uuid() AS id FROM "StockAlert" a WHERE "letterId" IS NULL AND ${IS_BACK} GROUP BY 1
        ), claimed AS (
          UPDATE "StockAlert" a SET "letterId" = letters.id FROM letters
          WHERE a."userId" = letters."userId" AND a."letterId" IS NULL AND ${IS_BACK} RETURNING a."letterId"
        )
        SELECT DISTINCT "letterId" FROM claimed`;
      await enqueueBulk(tx, sendBackInStock, letters);
    });
  },
});
