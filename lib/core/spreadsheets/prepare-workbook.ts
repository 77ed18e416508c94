import { fieldError, type AppError } from '#lib/core/errors.ts';
import { withDisplayedValues, numberStyles, withoutPrefix } from './displayed-values.ts';
import { MAX_ROWS, MAX_TITLE_ROWS } from './limits.ts';
import { tooManyRows, unreadable } from './sheet.ts';
import { storeInZip, unzip, ZipTooLarge } from './zip.ts';

const ZIP_LIMITS = { maxBytes: 40 * 1024 * 1024, maxFiles: 1000 };
/** The area is limited because the workbook reader fills in every cell up to the last one in use. */
const MAX_AREA = 3_000_000;

/** This matches the value of `xmlns:r`, the only `r` attribute in a sheet that is not a cell's or row's address. */
const NAMESPACE = /^http:\/\/.*\/relationships$/;
const EMPTY_CELL = /<c\s[^<>]*(?:\/>|><\/c>)/g;
const EMPTY_ROW = /<row\s[^<>]*(?:\/>|><\/row>)/g;

function tooBig(): AppError {
  const message = 'The workbook holds too much to read. Copy just the table into a new workbook, or save it as CSV.';
  return fieldError('file', message, 'too_large');
}

function areaOf(sheet: string): number {
  let [rows, lastRow, lastColumn] = [0, 0, 1];
  for (const [, address = ''] of sheet.matchAll(/\br\s*=\s*["']([^"']*)/g)) {
    if (NAMESPACE.test(address)) continue;
    const [, letters, row] = /^([A-Z]{0,3})(\d{1,7})$/.exec(address) ?? [];
    if (letters === undefined) return Infinity;
    if (letters === '' && ++rows > MAX_ROWS + MAX_TITLE_ROWS) throw tooManyRows();
    const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
    lastRow = Math.max(lastRow, Number(row));
    lastColumn = Math.max(lastColumn, column);
  }
  return lastRow * lastColumn;
}

function unpack(bytes: Buffer): Map<string, Buffer> {
  try {
    return unzip(bytes, /^xl\/.*\.(?:xml|rels)$/, ZIP_LIMITS);
  } catch (error) {
    throw error instanceof ZipTooLarge ? tooBig() : error;
  }
}

/** Checks a workbook's real size and packs it again, so that the reader, which has no limits, sees only what was checked. */
export function prepareWorkbook(bytes: Buffer): Buffer<ArrayBuffer> {
  const files = unpack(bytes);
  if (!files.has('xl/workbook.xml')) {
    throw unreadable('This is not an Excel workbook. From Numbers or LibreOffice, save it as .xlsx or CSV.');
  }
  const styles = numberStyles(files.get('xl/styles.xml')?.toString() ?? '');
  let area = 0;
  for (const [name, content] of files) {
    if (!content.includes('sheetData')) continue;
    const sheet = withoutPrefix(content.toString()).replace(EMPTY_CELL, '').replace(EMPTY_ROW, '');
    if ((area += areaOf(sheet)) > MAX_AREA) throw tooBig();
    files.set(name, Buffer.from(withDisplayedValues(sheet, styles)));
  }
  return storeInZip(files);
}
