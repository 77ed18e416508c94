import { MAX_PACK_SIZE, MAX_PRICE_MINOR, MAX_STOCK } from '#lib/catalog/vocabulary.ts';
import { notInPounds, OTHER_CURRENCY } from '#lib/core/spreadsheets/currency-headings.ts';
import { headingKey } from '#lib/core/spreadsheets/headings.ts';
import type { NumberFormat } from '#lib/core/spreadsheets/read-number.ts';
import { normaliseText } from '#lib/core/spreadsheets/sheet.ts';
import type { TableSpec } from '#lib/core/spreadsheets/table-spec.ts';
import { parseContainer } from './parse-container.ts';

/** These are the columns of every export. */
export type BasicColumn = 'name' | 'style' | 'abv' | 'container' | 'pack size' | 'price' | 'stock' | 'sku';

/** An export has these only when it is asked for them. */
export type DetailColumn = 'vegan' | 'gluten free' | 'unfined' | 'coupler';

/** A problem in a row is reported under one of these. */
export type BeerColumn = BasicColumn | DetailColumn;

export type ImportColumn = BeerColumn | 'size' | 'format price' | 'format stock';

/** These describe the one format that a row is about, so they have no place in a list with a column for each format. */
export const ONE_FORMAT_COLUMNS: ImportColumn[] = ['container', 'size', 'pack size', 'price', 'stock', 'sku'];
const FORMAT_COLUMNS: ImportColumn[] = ['format price', 'format stock'];

const PRICE =
  /^(?:trade|net|list|unit|wholesale)?prices?(?:perpack|each)?(?:in)?(?:gbp|pounds)?(?:(?:ex|exc|excl|excluding|before|plus)?vat)?$/;
export const WITH_VAT = /\b(?:inc|incl|includes?|including|inclusive of|with)[. -]*vat\b/i;
const PRICE_WORDS =
  /£|\b(?:gbp|trade|net|prices?|per|each)\b|(?:\+|\b(?:ex|exc|excl|excluding|before|plus))[. -]*vat\b/gi;
const STOCK_WORDS = /\b(?:(?:in )?stock|qty|quantity)\b/i;

const withoutTerms = (heading: string): string => heading.replace(OTHER_CURRENCY, ' ').replace(WITH_VAT, ' ');

/** Finds the format in a heading such as "Firkin price (£)". */
function formatIn(heading: string): string {
  const rest = withoutTerms(heading).replace(PRICE_WORDS, ' ').replace(STOCK_WORDS, ' ');
  return normaliseText(rest.replace(/\([\s,]*\)|\[\s*\]|[:_]/g, ' '));
}

export function unfitForPrices(heading: string): string | undefined {
  if (WITH_VAT.test(heading)) return 'includes VAT. Give the prices before VAT, and head it so.';
  if (/(?:\bper |\/ ?)(?:pint|litre|ltr)\b/i.test(heading))
    return 'is not for one pack. Give the price of a whole pack.';
  return notInPounds(heading);
}

/** A heading such as "Keg" is a format only in a list that has no other way to give formats and prices. */
function passOver(found: Set<ImportColumn>, chosen: Set<ImportColumn>): ImportColumn[] {
  const hasRowForEach =
    found.has('container') || found.has('size') || found.has('price') || (found.has('sku') && found.has('stock'));
  const hasColumnForEach = FORMAT_COLUMNS.some((column) => chosen.has(column) || (found.has(column) && !hasRowForEach));
  return hasColumnForEach ? ONE_FORMAT_COLUMNS : FORMAT_COLUMNS;
}

const subject = { label: 'Format', of: formatIn };

export const BEER_TABLE: TableSpec<ImportColumn> = {
  kind: 'beers',
  passOver,
  columns: {
    name: { label: 'Name', heading: /^(?:(?:beer|product|item)?name|beers?|products?)$/, literal: true },
    style: { label: 'Style', heading: /^(?:beer)?style$/ },
    abv: { label: 'ABV', heading: /^(?:(?:target)?abv|alcohol|alcvol|strength)(?:percent|vol)?$/ },
    container: { label: 'Container', heading: /^(?:container(?:name|type)?|format|packaging|package)$/ },
    size: { label: 'Size of the container', heading: /^(?:container|unit)?size$/ },
    'pack size': { label: 'Pack size', heading: /^(?:pack|case)(?:size|qty|quantity)?$|^unitsper(?:pack|case)$/ },
    price: { label: 'Price', heading: (text) => PRICE.test(headingKey(withoutTerms(text))), unfit: unfitForPrices },
    stock: {
      label: 'Stock',
      heading:
        /^(?:(?:in|current)?stock(?:level|count|qty|quantity|onhand|units|packs)?|(?:qty|quantity)(?:instock)?|onhand)$/,
    },
    sku: { label: 'SKU', heading: /^(?:sku(?:code)?|(?:product|item|stock)?code)$/ },
    vegan: { label: 'Vegan', heading: /^(?:is|suitablefor)?vegans?(?:friendly)?(?:yn|yesno)?$/ },
    'gluten free': { label: 'Gluten-free', heading: /^(?:(?:is)?glutenfree|gf)(?:yn|yesno)?$/ },
    unfined: { label: 'Unfined', heading: /^(?:is)?unfined(?:yn|yesno)?$/ },
    coupler: { label: 'Keg coupler', heading: /^(?:keg)?(?:coupler|coupling|connector|fitting)(?:type)?$/ },
    'format price': {
      label: 'Price of one format',
      heading: (text) => !STOCK_WORDS.test(text) && parseContainer(formatIn(text)) !== null,
      subject,
      unfit: unfitForPrices,
    },
    'format stock': {
      label: 'Stock of one format',
      heading: (text) => STOCK_WORDS.test(text) && parseContainer(formatIn(text)) !== null,
      subject,
    },
  },
};

/** Below this, an ABV without a per cent sign may be a spreadsheet's way of writing one: 0.05 for 5%. */
export const LOOKS_LIKE_A_FRACTION = 0.2;

export const NUMBER_FORMATS = {
  abv: { units: /%|abv|vol\.?/g, max: 70, decimals: 2, expected: 'a strength, such as 4.8 or 4.8%' },
  'pack size': {
    units: /^(?:case|pack|box) of|^[x×]|[x×]$|-?(?:pack|pk|cans?|bottles?|units?)$/g,
    max: MAX_PACK_SIZE,
    decimals: 0,
    expected: 'a whole number, such as 1 or 24',
  },
  price: {
    units: /£|gbp|pounds?|each$|(?:\+|ex\.?) ?vat$/g,
    max: MAX_PRICE_MINOR / 100,
    decimals: 2,
    expected: 'a price in pounds, such as 85 or £85.50',
  },
  stock: {
    units: /(?:units?|pcs|packs?|cases?|kegs?|casks?)$/,
    max: MAX_STOCK,
    decimals: 0,
    expected: 'a whole number, such as 12',
  },
} satisfies Partial<Record<BeerColumn, NumberFormat>>;
