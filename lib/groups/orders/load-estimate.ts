import type { OrderLine } from '#prisma/client/client.ts';
import type { ContainerType } from '#prisma/client/enums.ts';

const BEER_KG_A_LITRE = 1.01;
/**
 * These come from typical empties. A 30 L keg or a 9 gallon cask weighs about 10 kg, a 500 ml bottle 300 g, and a can
 * 20 g with its tray.
 */
const TARE_KG_A_LITRE: Record<ContainerType, number> = { keg: 0.33, cask: 0.25, bottle: 0.6, can: 0.05 };
/** A UK pallet takes a tonne, or about 18 casks' worth of space. */
const PALLET = { kg: 1000, litres: 740 };

export interface Load {
  litres: number;
  weightKg: number;
}

export function loadOf({ quantity, packSize, volumeMl, containerType }: OrderLine): Load {
  const litres = (quantity * packSize * volumeMl) / 1000;
  return { litres, weightKg: Math.round(litres * (BEER_KG_A_LITRE + TARE_KG_A_LITRE[containerType])) };
}

export function palletsFor({ litres, weightKg }: Load): number {
  return Math.ceil(Math.max(weightKg / PALLET.kg, litres / PALLET.litres));
}
