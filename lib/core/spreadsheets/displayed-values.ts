import { UNCALCULATED } from './sheet.ts';

/** Gives a number as its cell's format shows it. */
type NumberFormatter = (value: number) => string | number;

const BUILT_IN_FORMATS: [string, string][] = [
  ['9', '0%'],
  ['10', '0.00%'],
  // These are the number, currency and accounting formats that have two decimal places.
  ...['2', '4', '7', '8', '39', '40', '43', '44'].map((id): [string, string] => [id, '0.00']),
];
const CELL = /<c(\s[^<>]*)>\s*(?:(<f[^<>]*\/>|<f[^<>]*>[^<]*<\/f>)\s*)?(?:(?:<v>([^<]*)<\/v>|<v\s*\/>)\s*)?<\/c>/g;

function attribute(tag: string, name: string): string {
  return tag.split(` ${name}="`, 2)[1]?.split('"', 1)[0] ?? '';
}

/** Some programs write `<x:row>` where Excel writes `<row>`. */
export function withoutPrefix(xml: string): string {
  const prefix = /<(\w{1,20}:)(?:worksheet|styleSheet)\b/.exec(xml)?.[1];
  return prefix ? xml.replaceAll(`<${prefix}`, '<').replaceAll(`</${prefix}`, '</') : xml;
}

/**
 * Returns a formatter only for the formats that change what a number means: percentages, leading zeros, currencies, and
 * two decimal places, which is how a formula's result becomes a price.
 */
function formatterFor(code: string): NumberFormatter | undefined {
  const withoutLabels = code.replace(/&quot;[^&]*&quot;|\\./g, '');
  if (withoutLabels.includes('%')) return (value) => `${Number((value * 100).toPrecision(12))}%`;
  if (/^0{2,20}$/.test(code))
    return (value) => String(value).replace(/^\d+$/, (digits) => digits.padStart(code.length, '0'));
  // "[$" only opens a locale, as in [$£-809].
  const currency = /[€$]|EUR|USD/.exec(code.replaceAll('[$', '['))?.[0];
  if (currency) return (value) => `${currency}${Number(value.toPrecision(12))}`;
  // Excel rounds the 15 digits that it keeps, so 1.005 shows as 1.01 although its binary value is a little less.
  return /^[^;]*[0#]\.00(?![0#?E])/.test(withoutLabels)
    ? (value) => (Math.sign(value) * Math.round(Number((Math.abs(value) * 100).toPrecision(15)))) / 100
    : undefined;
}

/** Returns each style's formatter, at the index by which cells refer to that style. */
export function numberStyles(styles: string): (NumberFormatter | undefined)[] {
  const [formats = '', cellStyles = ''] = withoutPrefix(styles).split('<cellXfs', 2);
  const custom = (formats.match(/<numFmt\s[^<>]*>/g) ?? []).map((tag): [string, string] => [
    attribute(tag, 'numFmtId'),
    attribute(tag, 'formatCode'),
  ]);
  const formatters = new Map([...BUILT_IN_FORMATS, ...custom].map(([id, code]) => [id, formatterFor(code)]));
  return (cellStyles.match(/<xf\b[^<>]*>/g) ?? []).map((tag) => formatters.get(attribute(tag, 'numFmtId')));
}

/**
 * Rewrites some of a sheet's cells as the text that the user sees. Otherwise the workbook reader would give 4.8% as
 * 0.048, 00123 as 123 and €90 as 90, and a blank for #REF! or for a formula without a result.
 */
export function withDisplayedValues(sheet: string, styles: (NumberFormatter | undefined)[]): string {
  function textOf(tag: string, formula: string | undefined, value: string): string | number | undefined {
    const type = attribute(tag, 't') || 'n';
    if (value === '') return formula && type !== 'str' ? UNCALCULATED : undefined;
    if (type === 'e') return value;
    return type === 'n' ? styles[Number(attribute(tag, 's'))]?.(Number(value)) : undefined;
  }
  return sheet.replace(CELL, (cell, tag: string, formula: string | undefined, value: string = '') => {
    const text = textOf(tag, formula, value);
    if (text === undefined) return cell;
    return `<c r="${attribute(tag, 'r')}" t="${typeof text === 'number' ? 'n' : 'str'}"><v>${text}</v></c>`;
  });
}
