import { z } from 'zod';
import { MAX_PRICE_MINOR, MAX_STOCK } from '#lib/catalog/vocabulary.ts';
import type { ContainerType } from '#prisma/client/enums.ts';
import type { BrewwClient } from './client.ts';
import { brewwId, figure, flag, scaled, textUpTo } from './fields.ts';
import { readContainersById, smallpackNamed } from './read-containers.ts';
import { readList, type List, type OnProgress } from './read-list.ts';

const STOCK_FIELDS = 'quantity_in_stock_in_format,quantity_in_stock_in_format_by_site';
const byName = new Intl.Collator('en');

const TYPE = { cask: 2, keg: 3, mixedPack: 6, service: 8 };

/** One drink in one container, within a product. */
type Part = {
  drinkId: string;
  drinkName: string;
  containerId: string;
  containerName: string;
  containerType: ContainerType;
  packSize: number;
};

/** What a sync needs of a product. It does not depend on what the product holds. */
export interface Figures {
  productId: string;
  name: string;
  /** Null when Breww has no price that could be charged. */
  priceMinor: number | null;
  /** In whole packs. It may be negative, and is null when Breww sent no figure. */
  stock: number | null;
  /** Null when Breww did not say where the stock is. */
  stockBySite: { site: string; quantity: number }[] | null;
}

export interface Product extends Figures {
  code: string | null;
  /** Null for a mixed pack. */
  drinkId: string | null;
  parts: [Part, ...Part[]];
}

export interface ProductList extends List<Product> {
  /** Of everything on sale, including products that name no beer, or whose components could not be read. */
  figures: Figures[];
}

const component = z.object({
  drink_id: brewwId,
  drink_name: textUpTo(120),
  container_type: textUpTo(80),
  container_type_id: brewwId,
  quantity_in_product: figure,
});

const siteStock = z
  .object({ site_name: textUpTo(200), quantity: figure })
  .transform(({ site_name: site, quantity }) => ({ site: site ?? 'Unnamed site', quantity: quantity ?? 0 }));

const productRow = z.object({
  id: brewwId,
  name: textUpTo(300),
  code: textUpTo(64),
  obsolete: flag,
  price: figure,
  type: figure,
  quantity_in_stock_in_format: figure,
  quantity_in_stock_in_format_by_site: z.array(siteStock).nullable().catch(null),
  component_drinks: z
    .array(component.nullable().catch(null))
    .catch([])
    .transform((components) => components.filter((part) => part !== null)),
});
type Row = z.output<typeof productRow>;

function evidentType({ type }: Row, part: z.output<typeof component>): ContainerType | null {
  if (type === TYPE.keg) return 'keg';
  return type === TYPE.cask ? 'cask' : smallpackNamed(part.container_type ?? '');
}

function figuresOf(row: Row): Figures {
  const { id, name, price, quantity_in_stock_in_format: stock } = row;
  const priceMinor = scaled(price ?? 0, 100);
  return {
    productId: id,
    name: name ?? `Product ${id}`,
    priceMinor: priceMinor > 0 && priceMinor <= MAX_PRICE_MINOR ? priceMinor : null,
    stock: stock === null ? null : Math.max(-MAX_STOCK, Math.min(Math.floor(stock), MAX_STOCK)),
    stockBySite: row.quantity_in_stock_in_format_by_site,
  };
}

function toProduct(row: Row, lookedUp: Map<string, ContainerType>): Product[] {
  const figures = figuresOf(row);
  const { name } = figures;
  const [first, ...rest] = row.component_drinks.map((part) => ({
    drinkId: part.drink_id,
    drinkName: part.drink_name ?? name.slice(0, 120).toWellFormed(),
    containerId: part.container_type_id,
    containerName: part.container_type ?? `Container ${part.container_type_id}`,
    containerType: evidentType(row, part) ?? lookedUp.get(part.container_type_id) ?? smallpackNamed(name) ?? 'bottle',
    packSize: part.quantity_in_product ?? 1,
  }));
  if (!first) return [];
  const drinkId = row.type === TYPE.mixedPack || rest.length > 0 ? null : first.drinkId;
  return [{ ...figures, code: row.code, drinkId, parts: [first, ...rest] }];
}

/** Reads every product on sale that holds beer, and sorts them by name. */
export async function readProducts(client: BrewwClient, onProgress?: OnProgress): Promise<ProductList> {
  const query = { page_size: '200', obsolete: 'false', include_fields: STOCK_FIELDS };
  const list = await readList(client, { path: 'products/', query, row: productRow, onProgress });
  const rows = list.rows
    .filter((row) => !row.obsolete && row.type !== TYPE.service)
    .sort((a, b) => byName.compare(a.name ?? '', b.name ?? ''));
  const unclear = rows.flatMap((row) => row.component_drinks.filter((part) => !evidentType(row, part)));
  const containers = await readContainersById(
    client,
    unclear.map((part) => part.container_type_id),
  );
  const lookedUp = new Map(containers.map(({ id, containerType }) => [id, containerType]));
  return { ...list, rows: rows.flatMap((row) => toProduct(row, lookedUp)), figures: rows.map(figuresOf) };
}

export function sellableStock(product: Pick<Product, 'stock'>): number {
  return Math.max(0, product.stock ?? 0);
}
