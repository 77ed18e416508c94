import readXlsxFile from 'read-excel-file/universal';
import { AppError } from '#lib/core/errors.ts';
import { prepareWorkbook } from './prepare-workbook.ts';
import { unreadable, type Cell, type Sheet } from './sheet.ts';

function toCell(value: unknown): Cell {
  // Excel keeps 15 digits. Any beyond them are floating-point noise.
  if (typeof value === 'number') return Number(value.toPrecision(15));
  return value instanceof Date ? value.toISOString().slice(0, 10) : String(value ?? '');
}

export async function readWorkbook(bytes: Buffer): Promise<Sheet[]> {
  try {
    const sheets = await readXlsxFile(new Blob([prepareWorkbook(bytes)]));
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(toCell)) }));
  } catch (error) {
    if (error instanceof AppError) throw error;
    throw unreadable('The workbook is damaged or cut short. Open it, save it again as .xlsx or CSV, and try again.');
  }
}
