import { parse } from 'csv-parse/sync';
import { unzipSync } from 'fflate';
import { setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';

export const setTime = (time: string) => setClockOffset(new Date(time).getTime() - Date.now());

/** Stores a fee invoice without the month of trade that a real one needs. */
export function sampleFeeInvoice(teamId: string, sequence = 1) {
  const party = { name: 'Sample', address: [], contact: [] };
  const amounts = { netMinor: 100, vatMinor: 0 };
  const content = {
    platform: { ...party, colour: '#C8741A', vatNumber: null, awrsNumber: null },
    brewery: party,
    lines: [{ description: 'Fees', detail: null, vatRateBps: null, ...amounts }],
  };
  const numbering = { kind: 'fee_invoice', month: `2020-0${sequence}`, sequence, number: `FEE-0000${sequence}` };
  return db().feeDocument.create({
    data: { teamId, ...numbering, ...amounts, totalMinor: 100, content, issuedAt: new Date() },
  });
}

export function sampleExport(teamId: string) {
  const days = { from: '2020-01-01', to: '2020-01-01' };
  return db().bookExport.create({ data: { teamId, format: 'xero', count: 0, ...days, exportedAt: new Date() } });
}

export const rowsOf = (csv: string | Uint8Array) => parse(Buffer.from(csv), { bom: true, columns: true });
export const csvOf = async (reply: Promise<Response>) => rowsOf(await (await reply).text());
export const filesOf = async (reply: Response | Promise<Response>) => unzipSync(await (await reply).bytes());
export const pence = (pounds: string) => Math.round(Number(pounds) * 100);
export const sum = (rows, minorOf) => rows.reduce((total, row) => total + minorOf(row), 0);
