import { depositOf } from '#lib/catalog/prices.ts';
import { formatOf } from '#lib/catalog/vocabulary.ts';
import type { Beer, Container, Prisma, Team, Variant } from '#prisma/client/client.ts';
import { priceLine, type LineTerms } from './pricing.ts';

export interface NewLine extends LineTerms {
  variant: Variant & { container: Container; beer: Beer };
}

export const vatRateOf = (team: Team): number => (team.vatRegistered ? team.vatRateBps : 0);

/** Gives the VAT and the deposit that go with a line today. */
export function lineTermsOf(
  team: Team,
  variant: NewLine['variant'],
  quantity: number,
  unitPriceMinor: number,
): LineTerms {
  return {
    quantity,
    unitPriceMinor,
    vatRateBps: vatRateOf(team),
    unitDepositMinor: depositOf(team, variant),
    depositVatRateBps: team.vatOnDeposits ? vatRateOf(team) : 0,
  };
}

function copyOf(line: NewLine, position: number): Prisma.OrderLineCreateManyOrderInput {
  const { variant, quantity, unitPriceMinor, vatRateBps, unitDepositMinor, depositVatRateBps } = line;
  return {
    variantId: variant.id,
    position,
    beerName: variant.beer.name,
    format: formatOf(variant),
    containerType: variant.container.containerType,
    packSize: variant.packSize,
    volumeMl: variant.container.volumeMl,
    isReturnable: variant.container.isReturnable,
    sku: variant.sku,
    unitPriceMinor,
    vatRateBps,
    unitDepositMinor,
    depositVatRateBps,
    depositOn: unitDepositMinor > 0 ? variant.container.containerType : null,
    quantity,
    orderedQuantity: quantity,
    committedQuantity: quantity,
    ...priceLine(line),
  };
}

/** Gives the part of an order's data that stores its lines. The caller must have committed their stock. */
export function linesData(lines: NewLine[]): {
  beerNames: string;
  lines: { createMany: { data: Prisma.OrderLineCreateManyOrderInput[] } };
} {
  return {
    beerNames: [...new Set(lines.map(({ variant }) => variant.beer.name))].join('\n'),
    lines: { createMany: { data: lines.map(copyOf) } },
  };
}
