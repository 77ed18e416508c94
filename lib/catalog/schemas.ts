import { z } from 'zod';
import { hexColour, line, money, optionalLine, optionalText, time } from '#lib/core/fields.ts';
import { InventoryMode } from '#prisma/client/enums.ts';
import {
  ALLERGENS,
  CONTAINER_TYPES,
  COUPLERS,
  MAX_PACK_SIZE,
  MAX_PRICE_MINOR,
  MAX_STOCK,
  MAX_VOLUME_ML,
  MIN_VOLUME_ML,
} from './vocabulary.ts';

export const containerType = z.enum(CONTAINER_TYPES).meta({ id: 'ContainerType' });

export const coupler = z.enum(COUPLERS).meta({ id: 'KegCoupler' });

export const containerFields = z.object({
  name: line(80),
  containerType,
  volumeMl: z.int().min(MIN_VOLUME_ML).max(MAX_VOLUME_ML),
  isReturnable: z.boolean().optional().describe('By default, true for kegs and casks'),
  coupler: coupler.nullish().describe('Only for a keg'),
});

export const container = z
  .object({
    id: z.string(),
    name: z.string(),
    containerType,
    volumeMl: z.int(),
    isReturnable: z.boolean(),
    coupler: coupler.nullable(),
  })
  .meta({ id: 'Container' });

export const variantFields = z.object({
  packSize: z.int().min(1).max(MAX_PACK_SIZE).optional(),
  priceMinor: money(MAX_PRICE_MINOR).describe('For one pack, before VAT'),
  stock: z.int().min(0, 'Cannot be negative.').max(MAX_STOCK),
  sku: optionalLine(64),
});

export const variant = z
  .object({
    id: z.string(),
    beerId: z.string(),
    containerId: z.string(),
    container,
    packSize: z.int(),
    format: z.string(),
    priceMinor: z.int(),
    stock: z.int(),
    committed: z.int().describe('Promised to orders that have not left the brewery'),
    available: z.int(),
    sku: z.string().nullable(),
    archived: z.boolean(),
  })
  .meta({ id: 'Variant' });

export const beerFields = z.object({
  name: line(120),
  style: optionalLine(60),
  targetAbv: z
    .number()
    .min(0, 'Cannot be negative.')
    .max(70)
    .overwrite((abv) => Math.round(abv * 100) / 100)
    .nullish()
    .describe('Per cent alcohol by volume'),
  tastingNotes: optionalText(2000),
  allergens: z
    .array(z.enum(ALLERGENS))
    .max(ALLERGENS.length)
    .overwrite((chosen) => [...new Set(chosen)])
    .optional()
    .describe('A new beer has gluten, by default'),
  isVegan: z.boolean().optional().describe('Refused beside an allergen that comes from an animal'),
  isGlutenFree: z.boolean().optional().describe('A beer made from barley or wheat keeps `gluten` in its allergens'),
  isUnfined: z.boolean().optional(),
  colour: hexColour.optional(),
  showPublic: z.boolean().optional().describe('Listed in the shop. A new beer is not, by default.'),
  inventoryMode: z.enum(InventoryMode).optional(),
});

/** Both the brewery's screens and the shop show these fields of a beer. */
export const publicBeerFields = z.object({
  id: z.string(),
  teamId: z.string(),
  name: z.string(),
  style: z.string().nullable(),
  targetAbv: z.number().nullable(),
  tastingNotes: z.string().nullable(),
  allergens: z.array(z.string()),
  isVegan: z.boolean(),
  isGlutenFree: z.boolean(),
  isUnfined: z.boolean(),
  colour: z.string(),
  imageUrl: z.string().nullable(),
});

export const beer = publicBeerFields
  .extend({
    showPublic: z.boolean(),
    hiddenAt: time.nullable().describe("Set while the site's operator keeps it out of the shop"),
    hiddenReason: z.string().nullable(),
    inventoryMode: z.enum(InventoryMode),
    archived: z.boolean(),
    createdAt: time,
    updatedAt: time,
    variants: z.array(variant),
  })
  .meta({ id: 'Beer' });

export type Container = z.output<typeof container>;
export type Variant = z.output<typeof variant>;
export type Beer = z.output<typeof beer>;
