import { z } from 'zod';
import { beerReader } from '#lib/catalog/access.ts';
import { VARIANT_ORDER } from '#lib/catalog/present.ts';
import { formatOf } from '#lib/catalog/vocabulary.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { IntegrationState } from '#prisma/client/enums.ts';
import { brewwWhere } from './connection.ts';
import { findPacksWithSingles } from './product-cache.ts';

const stockBreakdown = z.object({
  counted: z.int().describe("Breww's count at the chosen sites"),
  promised: z.int().describe('Taken off for other orders in Breww'),
  fromSingles: z.int().describe('Its share of the singles that several formats are sold from'),
  heldBack: z.int(),
});

export const getBrewwBeerLink = defineOperation({
  route: 'GET /integrations/breww/link',
  summary: 'See how a beer and its variants are linked to Breww',
  access: beerReader,
  input: z.object({ beerId: id }),
  output: z.object({
    state: z.enum(IntegrationState),
    linkedTo: z.string().nullable().describe("The name of the beer's product in Breww"),
    variants: z.array(
      z.object({
        id: z.string(),
        format: z.string(),
        productId: z.string().nullable(),
        productName: z.string().nullable(),
        holdBack: z.int(),
        packFromSingles: z.boolean(),
        canChoosePackFromSingles: z.boolean(),
        stock: stockBreakdown
          .nullable()
          .describe('How the last sync worked out its stock. Null when it is not linked.'),
      }),
    ),
  }),
  async run({ input: { beerId }, team }) {
    const [integration, link, variants] = await Promise.all([
      db().teamIntegration.findFirst({ where: brewwWhere(team.id) }),
      db().beerIntegration.findFirst({ where: { ...brewwWhere(team.id), beerId } }),
      db().variant.findMany({
        where: { beerId, OR: [{ archivedAt: null }, { brewwLink: { isNot: null } }] },
        include: { container: true, brewwLink: true },
        orderBy: VARIANT_ORDER,
      }),
    ]);
    const productIds = variants.flatMap(({ brewwLink }) => brewwLink?.productId ?? []);
    const packsWithSingles = productIds.length > 0 ? await findPacksWithSingles(db(), team.id, productIds) : null;
    return {
      state: integration?.lastState ?? 'disconnected',
      linkedTo: link?.externalBeerName ?? null,
      variants: variants.map(({ brewwLink, ...variant }) => ({
        id: variant.id,
        format: formatOf(variant),
        productId: brewwLink?.productId ?? null,
        productName: brewwLink?.productName ?? null,
        holdBack: brewwLink?.holdBack ?? 0,
        packFromSingles: brewwLink?.packFromSingles ?? false,
        canChoosePackFromSingles: Boolean(
          brewwLink &&
          !brewwLink.singlesOnly &&
          (brewwLink.packFromSingles || packsWithSingles?.has(brewwLink.productId)),
        ),
        stock: brewwLink,
      })),
    };
  },
});
