import { z } from 'zod';
import { MAX_PRICE_MINOR, MAX_STOCK } from '#lib/catalog/vocabulary.ts';
import type { ContainerType } from '#prisma/client/enums.ts';
import type { BrewwClient } from './client.ts';
import { brewwId, lenientNumber, lenientBoolean, scaleAndRound, lenientText } from './fields.ts';
import { readContainersById, smallpackTypeFromName } from './read-containers.ts';
import { readList, type List, type OnProgress } from './read-list.ts';

const STOCK_FIELDS = 'quantity_in_stock_in_format,quantity_in_stock_in_format_by_site';
const byName = new Intl.Collator('en');

const TYPE = { cask: 2, keg: 3, mixedPack: 6, service: 8 };

/** A part is one drink in one kind of container. A mixed pack has several, and any other product has one. */
type Part = {
  drinkId: string;
  drinkName: string;
  containerId: string;
  containerName: string;
  containerType: ContainerType;
  packSize: number;
};

/** These are the fields that a sync needs. They can be read even when the product's components cannot. */
export interface StockAndPrice {
  productId: string;
  name: string;
  /** It is null when Breww has no price that could be charged. */
  priceMinor: number | null;
  /** It counts whole packs. It may be negative, and is null when Breww sent no figure. */
  stock: number | null;
  /** It is null when Breww did not say where the stock is. */
  stockBySite: { site: string; quantity: number }[] | null;
}

export interface Product extends StockAndPrice {
  code: string | null;
  /** It is null for a mixed pack. */
  drinkId: string | null;
  parts: [Part, ...Part[]];
}

export interface ProductList extends List<Product> {
  /** Unlike `rows`, this includes the products that name no beer or whose components could not be read. */
  figures: StockAndPrice[];
}

const component = z.object({
  drink_id: brewwId,
  drink_name: lenientText(120),
  container_type: lenientText(80),
  container_type_id: brewwId,
  quantity_in_product: lenientNumber,
});

const siteStock = z
  .object({ site_name: lenientText(200), quantity: lenientNumber })
  .transform(({ site_name: site, quantity }) => ({ site: site ?? 'Unnamed site', quantity: quantity ?? 0 }));

const productRow = z.object({
  id: brewwId,
  name: lenientText(300),
  code: lenientText(64),
  obsolete: lenientBoolean,
  price: lenientNumber,
  type: lenientNumber,
  quantity_in_stock_in_format: lenientNumber,
  quantity_in_stock_in_format_by_site: z.array(siteStock).nullable().catch(null),
  component_drinks: z
    .array(component.nullable().catch(null))
    .catch([])
    .transform((components) => components.filter((part) => part !== null)),
});
type Row = z.output<typeof productRow>;

function containerTypeFromProduct({ type }: Row, part: z.output<typeof component>): ContainerType | null {
  if (type === TYPE.keg) return 'keg';
  return type === TYPE.cask ? 'cask' : smallpackTypeFromName(part.container_type ?? '');
}

function stockAndPriceOf(row: Row): StockAndPrice {
  const { id, name, price, quantity_in_stock_in_format: stock } = row;
  const priceMinor = scaleAndRound(price ?? 0, 100);
  return {
    productId: id,
    name: name ?? `Product ${id}`,
    priceMinor: priceMinor > 0 && priceMinor <= MAX_PRICE_MINOR ? priceMinor : null,
    stock: stock === null ? null : Math.max(-MAX_STOCK, Math.min(Math.floor(stock), MAX_STOCK)),
    stockBySite: row.quantity_in_stock_in_format_by_site,
  };
}

function toProduct(row: Row, lookedUp: Map<string, ContainerType>): Product[] {
  const figures = stockAndPriceOf(row);
  const { name } = figures;
  const [first, ...rest] = row.component_drinks.map((part) => ({
    drinkId: part.drink_id,
    drinkName: part.drink_name ?? name.slice(0, 120).toWellFormed(),
    containerId: part.container_type_id,
    containerName: part.container_type ?? `Container ${part.container_type_id}`,
    containerType:
      containerTypeFromProduct(row, part) ??
      lookedUp.get(part.container_type_id) ??
      smallpackTypeFromName(name) ??
      'bottle',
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
  const unclear = rows.flatMap((row) => row.component_drinks.filter((part) => !containerTypeFromProduct(row, part)));
  const containers = await readContainersById(
    client,
    unclear.map((part) => part.container_type_id),
  );
  const lookedUp = new Map(containers.map(({ id, containerType }) => [id, containerType]));
  return { ...list, rows: rows.flatMap((row) => toProduct(row, lookedUp)), figures: rows.map(stockAndPriceOf) };
}

export function sellableStock(product: Pick<Product, 'stock'>): number {
  return Math.max(0, product.stock ?? 0);
}
