import { CONTAINERS } from './containers.ts';
import { newOrder } from './orders.ts';
import { type Catalogue, type Component, type Drink, type Product, PRODUCT_TYPE } from './records.ts';

const FORMATS = {
  keg30: { code: '30K', type: PRODUCT_TYPE.keg, pack: 1 },
  keg50: { code: '50K', type: PRODUCT_TYPE.keg, pack: 1 },
  keyKeg: { code: '20KK', type: PRODUCT_TYPE.keg, pack: 1 },
  firkin: { code: '9G', type: PRODUCT_TYPE.cask, pack: 1 },
  pin: { code: 'PIN', type: PRODUCT_TYPE.cask, pack: 1 },
  can: { code: '24C', type: PRODUCT_TYPE.multiPack, pack: 24 },
  bottle: { code: '12B', type: PRODUCT_TYPE.multiPack, pack: 12 },
  sleek: { code: '330', type: PRODUCT_TYPE.smallpack, pack: 1 },
};
type Format = keyof typeof FORMATS;
type Offer = [format: Format, pounds: number, stock: number];

function componentOf(drink: Drink, format: Format, quantity: number): Component {
  return {
    // Breww sends both.
    drink_id: FORMATS[format].pack > 1 ? String(drink.id) : drink.id,
    drink_name: drink.name,
    container_type: CONTAINERS[format].name,
    container_type_id: CONTAINERS[format].id,
    quantity_in_product: quantity,
  };
}

function productOf(id: number, drink: Drink, prefix: string, [format, price, stock]: Offer): Product {
  const { code, type, pack } = FORMATS[format];
  return {
    id,
    name: `${drink.name} ${pack > 1 ? `${pack} x ` : ''}${CONTAINERS[format].name}`,
    code: `${prefix}-${code}`,
    obsolete: drink.obsolete,
    price,
    type,
    component_drinks: [componentOf(drink, format, pack)],
    quantity_in_stock_in_format: stock,
  };
}

// prettier-ignore
const RANGE: [name: string, code: string, style: string | null, abv: number | null, offers: Offer[]][] = [
  ['Lantern Pale', 'LAN', 'Pale Ale', 4.2, [['keg30', 92, 18], ['firkin', 84.5, 11], ['can', 41.95, 36]]],
  ['Wick Trimmer', 'WIC', 'Best Bitter', 3.9, [['firkin', 78, 14], ['pin', 44, 6], ['bottle', 23.4, 52]]],
  ['Harbour Glow', 'HAR', 'New England IPA', 6.1, [['keg30', 128, 9], ['keyKeg', 96, 7], ['can', 58.8, 21.5]]],
  ['Midnight Oil', 'MID', 'Oatmeal Stout', 5.4, [['keg30', 109, 5], ['firkin', 98, -1]]],
  ['Pilot Light', 'PIL', 'Table Beer', 2.8, [['keg50', 115, 8], ['sleek', 1.15, 480]]],
  ['Lumière', 'LUM', 'Saison', 5.8, [['keyKeg', 88, 4], ['bottle', 32.4, 17]]],
  ['Storm Glass', 'STO', 'Helles', 4.6, [['keg50', 142, 12], ['keg30', 94, 20]]],
  ['Trial Batch 14', 'T14', null, null, [['keg30', 0, 2]]],
];

/** A small brewery's range, with one of each oddity. Product ids are the drink's id × 100, plus 1, 2 or 3. */
export function smallCatalogue(): Catalogue {
  const products: Product[] = [];
  const drinks = RANGE.map(([name, code, style, abv, offers], index) => {
    const drink = { id: index + 1, name, style, alcohol_percentage: abv, obsolete: false };
    products.push(...offers.map((offer, nth) => productOf(drink.id * 100 + nth + 1, drink, code, offer)));
    return drink;
  });
  const retired = { id: 9, name: 'Last Winter', style: 'Old Ale', alcohol_percentage: 7, obsolete: true };
  const other = { code: null, obsolete: false, component_drinks: [], quantity_in_stock_in_format: 15 };
  const mixture = drinks.slice(0, 3).map((drink) => componentOf(drink, 'can', 4));
  products.push(
    productOf(901, retired, 'WIN', ['firkin', 110, 0]),
    { ...other, id: 951, name: 'Taster Case', price: 27, type: PRODUCT_TYPE.mixedPack, component_drinks: mixture },
    { ...other, id: 952, name: 'Line Cleaning', price: 45, type: PRODUCT_TYPE.service },
    { ...other, id: 953, name: 'Branded Pint Glass', price: 1.8, type: PRODUCT_TYPE.stockItem },
  );
  return { drinks: [...drinks, retired], products };
}

/** The small range as a working brewery has it: with a second site, a case packed at dispatch, an alias and orders. */
export function demoCatalogue(now: Date): Catalogue {
  const { drinks, products } = smallCatalogue();
  const pilotLight = { id: 5, name: 'Pilot Light', style: null, alcohol_percentage: null, obsolete: false };
  const alias = { id: 10, name: 'Ferry Inn House Ale', style: 'Best Bitter', alcohol_percentage: 3.9, obsolete: false };
  const atTaproom: Record<number, number> = { 101: 4, 103: 6, 301: 2, 701: 3 };
  return {
    drinks: [...drinks, alias],
    products: [
      ...products.map((product) => ({ ...product, elsewhere: { Taproom: atTaproom[product.id] ?? 0 } })),
      {
        ...productOf(503, pilotLight, 'PIL', ['sleek', 25.2, 0]),
        name: 'Pilot Light 24 x 330ml Sleek',
        code: 'PIL-24S',
        type: PRODUCT_TYPE.multiPack,
        component_drinks: [componentOf(pilotLight, 'sleek', 24)],
      },
      { ...productOf(1001, alias, 'FER', ['firkin', 76, 0]), aliasOf: 201 },
    ],
    orders: [
      newOrder(1, now, {
        customer: 'The Ferry Inn',
        lines: [
          { product: 101, quantity: 3 },
          { product: 102, quantity: 2 },
        ],
      }),
      newOrder(2, now, { customer: 'Quayside Bottle Shop', lines: [{ product: 503, quantity: 2 }] }),
      newOrder(3, now, { customer: 'The Drovers', lines: [{ product: 702, quantity: 5 }], status: 'draft' }),
    ],
  };
}

const GENERATED: Format[] = ['keg30', 'firkin', 'can', 'bottle'];

/** `count` products, four to a drink. */
export function generatedCatalogue(count: number): Catalogue {
  const drinks = Array.from({ length: Math.ceil(count / GENERATED.length) }, (_, index) => ({
    id: index + 1,
    name: `Gyle ${String(index + 1).padStart(5, '0')}`,
    style: RANGE[index % RANGE.length]?.[2] ?? null,
    alcohol_percentage: (35 + (index % 40)) / 10,
    obsolete: false,
  }));
  const products = drinks.flatMap((drink) =>
    GENERATED.map((format, nth) =>
      productOf(drink.id * 100 + nth + 1, drink, `G${drink.id}`, [format, 40 + (drink.id % 80), 1 + (drink.id % 30)]),
    ),
  );
  return { drinks, products: products.slice(0, count) };
}
