import { expect, it } from 'vitest';
import { BEER_TABLE } from '#lib/catalog/import/columns.ts';
import { readBeerRows } from '#lib/catalog/import/read-rows.ts';
import { readTable } from '#lib/core/spreadsheets/read-table.ts';
import { storeInZip } from '#lib/core/spreadsheets/zip.ts';

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const LINKS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const CLEAN = { number: 2, name: 'Bière & Co', targetAbv: 4.8, priceMinor: 9350, sku: '00123' };

const readBeerFile = async (file) => readBeerRows(await readTable(file, BEER_TABLE));
const text = (words) => ({ attributes: 't="inlineStr"', xml: `<is><t>${words}</t></is>` });
const shared = (index) => ({ attributes: 't="s"', xml: `<v>${index}</v>` });
const shown = (value, format) => ({ xml: `<v>${value}</v>`, format });

/** A workbook written out by hand, whose table is on its second sheet, after an empty one. */
function workbook(cells = {}, { below = [], rewrite = (xml) => xml } = {}) {
  const row = { name: shared(1), abv: shown('4.8000000000000001E-2', '0.0%'), price: shown(93.5), sku: text('00123') };
  const formats = [];
  const rows = [[shared(0), text('abv'), text('price'), text('sku')], Object.values({ ...row, ...cells }), below].map(
    (list, index) => {
      const written = list.map(({ attributes = '', xml, format }, column) => {
        const style = format ? formats.push(format) : 0;
        return `<c r="${'ABCD'[column]}${index + 1}" s="${style}" ${attributes}>${xml}</c>`;
      });
      return `<row r="${index + 1}">${written.join('')}</row>`;
    },
  );
  const codes = formats.map(
    (code, n) => `<numFmt numFmtId="${164 + n}" formatCode="${code.replaceAll('"', '&quot;')}"/>`,
  );
  const styles = formats.map((_, n) => `<xf numFmtId="${164 + n}"/>`);
  const parts = {
    'workbook.xml': `<workbook ${MAIN} xmlns:r="${LINKS}"><sheets><sheet name="Blank" sheetId="1" r:id="a"/><sheet name="Beers" sheetId="2" r:id="b"/></sheets></workbook>`,
    'sharedStrings.xml': `<sst ${MAIN}><si><t>name</t></si><si><r><t xml:space="preserve">Bi&#232;re </t></r><r><t>&amp; Co</t></r></si></sst>`,
    'styles.xml': `<styleSheet ${MAIN}><numFmts>${codes.join('')}</numFmts><cellXfs><xf numFmtId="0"/>${styles.join('')}</cellXfs></styleSheet>`,
    'a.xml': `<worksheet ${MAIN}><sheetData/></worksheet>`,
    'b.xml': `<worksheet ${MAIN}><sheetData>${rows.join('')}</sheetData></worksheet>`,
  };
  const links = Object.entries({
    a: 'worksheet',
    b: 'worksheet',
    styles: 'styles',
    sharedStrings: 'sharedStrings',
  }).map(([id, type]) => `<Relationship Id="${id}" Type="${LINKS}/${type}" Target="${id}.xml"/>`);
  const files = new Map(Object.entries(parts).map(([name, xml]) => [`xl/${name}`, Buffer.from(rewrite(xml))]));
  files.set('xl/_rels/workbook.xml.rels', Buffer.from(`<Relationships>${links.join('')}</Relationships>`));
  return new Blob([storeInZip(files)]);
}

const prefixed = (xml) => xml.replace(/<(\/?)(?=\w)/g, '<$1x:').replace('xmlns=', 'xmlns:x=');
const indented = (xml) => xml.replace(/<c [^>]*>|<\/[vf]>/g, '$&\n  ');
const broken = { attributes: 't="e"', xml: '<f>Z1</f><v>#REF!</v>' };

it.each([
  ['shared and inline strings, and a percentage', workbook()],
  ['a per cent sign that is only a label', workbook({ abv: shown(4.8, '0.0"%"') })],
  ['a currency format', workbook({ price: shown(93.5, '[$£-809]#,##0.00;[Red]\\-[$£-809]#,##0.00') })],
  ['an accounting format', workbook({ price: shown(93.5, '_-"£"* #,##0.00_-;\\-"£"* #,##0.00_-;_-@_-') })],
  ['a formula with its result', workbook({ price: { xml: '<f>85*1.1</f><v>93.500000000000014</v>' } })],
  ['a SKU whose zeros come from its format', workbook({ sku: shown(123, '00000') })],
  ['a total with no result', workbook({}, { below: [text('Total'), { xml: '<f>SUM(B2)</f><v/>' }] })],
  ['prefixed XML', workbook({}, { rewrite: prefixed })],
  ['indented XML', workbook({}, { rewrite: indented })],
])('reads a workbook with %s', async (_, file) => {
  expect(await readBeerFile(file)).toMatchObject({ rows: [CLEAN], issues: [] });
});

it.each([
  ['97.125', '0.00', 9713],
  ['1.005', '"£"#,##0.00', 101],
  ['97.124999', '[$£-809]#,##0.00;[Red]\\-[$£-809]#,##0.00', 9712],
  ['83.333333333333329', '_-"£"* #,##0.00_-;\\-"£"* #,##0.00_-;_-@_-', 8333],
  ['97.5', '"£"#,##0', 9750],
])('reads the result %s, shown as %s, as %i pence', async (value, format, priceMinor) => {
  const file = workbook({ price: { xml: `<f>A9*1.05</f><v>${value}</v>`, format } });
  expect(await readBeerFile(file)).toMatchObject({ rows: [{ priceMinor }], issues: [] });
});

it.each([2, 4, 7, 44])("rounds a price shown in Excel's own format %i", async (id) => {
  const rewrite = (xml) => xml.replace('<xf numFmtId="165"/>', `<xf numFmtId="${id}"/>`);
  const file = workbook({ price: shown(97.125, 'General') }, { rewrite });
  expect(await readBeerFile(file)).toMatchObject({ rows: [{ priceMinor: 9713 }], issues: [] });
});

it('takes a formula whose result is empty text as a blank', async () => {
  const file = workbook({ price: { attributes: 't="str"', xml: '<f>""</f><v></v>' } });
  expect(await readBeerFile(file)).toMatchObject({ rows: [{ ...CLEAN, priceMinor: undefined }], issues: [] });
});

it.each([
  ['no saved result', workbook({ price: { xml: '<f>85*1.1</f><v></v>' } })],
  ['no saved result', workbook({ price: { xml: '<f>85*1.1</f>' } })],
  ['more than 2 decimal places', workbook({ price: shown(97.125, '0.000') })],
  ['€93.5', workbook({ price: shown(93.5, '[$€-2]\\ #,##0.00') })],
  ['$93.5', workbook({ price: shown(93.5, '"$"#,##0.00') })],
  ['#REF!', workbook({ price: broken })],
  ['#REF!', workbook({ price: broken }, { rewrite: prefixed })],
  ['#REF!', workbook({ price: broken }, { rewrite: indented })],
])('refuses a price and names the cause: %s (%#)', async (cause, file) => {
  const issues = [{ path: 'rows.2.price', message: expect.stringContaining(cause) }];
  expect(await readBeerFile(file)).toMatchObject({ rows: [], issues });
});
