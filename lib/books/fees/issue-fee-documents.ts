import { z } from 'zod';
import { managerEmails } from '#lib/accounts/manager-emails.ts';
import { feeVatFrom } from '#lib/billing/vat.ts';
import { fromNow, HOUR, now } from '#lib/core/clock.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { formatMoney } from '#lib/core/format.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { sendMail, type Email } from '#lib/core/mail/send-mail.ts';
import { totalOf } from '#lib/orders/documents/content.ts';
import { sellerOf } from '#lib/orders/documents/parties.ts';
import { grossOf } from '#lib/orders/pricing.ts';
import type { FeeDocument, PlatformSettings, Team } from '#prisma/client/client.ts';
import { FeeDocumentKind } from '#prisma/client/enums.ts';
import { feeDocumentTitle, type feeContent } from './content.ts';
import { feeLines } from './fee-lines.ts';
import { HUB_ENTRIES, hubLines } from './hub-lines.ts';
import { formatMonth, monthAfter, monthOf, timesOfMonth } from './months.ts';

const PREFIXES: Record<FeeDocumentKind, string> = { fee_invoice: 'FEE', hub_statement: 'HUB' };
const PLATFORM_COLOUR = '#C8741A';
// A ledger entry is dated before its transaction commits, so a month is left this long to come to rest.
const SETTLING_TIME = HOUR;

function partiesOf(settings: PlatformSettings, team: Team): Omit<z.input<typeof feeContent>, 'lines'> {
  const { name, address, vatNumber } = sellerOf(team);
  return {
    platform: {
      name: settings.businessName ?? '',
      address: settings.businessAddress?.split('\n') ?? [],
      contact: [],
      colour: PLATFORM_COLOUR,
      vatNumber: settings.vatNumber,
      awrsNumber: null,
    },
    brewery: { name, address, contact: team.vatRegistered && vatNumber ? [`VAT number ${vatNumber}`] : [] },
  };
}

async function issue(
  tx: Transaction,
  settings: PlatformSettings,
  team: Team,
  { month, kind }: Pick<FeeDocument, 'month' | 'kind'>,
): Promise<FeeDocument[]> {
  const key = { teamId: team.id, month, kind };
  if (await tx.feeDocument.count({ where: key })) return [];
  const vatFrom = kind === 'fee_invoice' ? feeVatFrom(settings) : null;
  const lines = await (kind === 'fee_invoice' ? feeLines(tx, team.id, month, vatFrom) : hubLines(tx, team.id, month));
  if (lines.length === 0) return [];
  const last = await tx.feeDocument.aggregate({ where: { kind }, _max: { sequence: true } });
  const sequence = (last._max.sequence ?? 0) + 1;
  const number = `${PREFIXES[kind]}-${String(sequence).padStart(5, '0')}`;
  const total = totalOf(lines);
  const content = { ...partiesOf(settings, team), lines };
  const data = { ...key, ...total, totalMinor: grossOf(total), sequence, number, vatFrom, content, issuedAt: now() };
  return [await tx.feeDocument.create({ data })];
}

function emailOf(team: Team, documents: FeeDocument[]): Omit<Email, 'to'> {
  const months = [...new Set(documents.map(({ month }) => formatMonth(month)))];
  const hasFees = documents.some(({ kind }) => kind === 'fee_invoice');
  const period = months.length > 1 ? `${months[0]} to ${months.at(-1)}` : months[0];
  const subject = `Your ${hasFees ? 'platform fees' : 'hub payments'} for ${period}`;
  return {
    subject,
    heading: subject,
    paragraphs: [`This is for ${team.name}’s books. The money has already moved, so there is nothing to pay.`],
    rows: documents.map((one) => ({
      label: `${feeDocumentTitle(one)} ${one.number}, ${formatMonth(one.month)}`,
      value: formatMoney(one.totalMinor),
    })),
    action: { label: documents.length > 1 ? 'Download the PDFs' : 'Download the PDF', path: '/invoices/fees' },
  };
}

/** Issues what a brewery lacks for these months, and sends one email for them all. */
function issueTo(teamId: string, months: string[]): Promise<void> {
  return transaction(async (tx) => {
    // The settings' one row stands in for a lock on the numbering.
    await tx.$executeRaw`SELECT 1 FROM "PlatformSettings" FOR NO KEY UPDATE`;
    const settings = await tx.platformSettings.findFirstOrThrow();
    const team = await tx.team.findUniqueOrThrow({ where: { id: teamId } });
    const issued: FeeDocument[] = [];
    for (const month of months)
      for (const kind of Object.values(FeeDocumentKind))
        issued.push(...(await issue(tx, settings, team, { month, kind })));
    if (issued.length > 0) await sendMail(tx, { ...emailOf(team, issued), to: await managerEmails(tx, teamId) });
  });
}

async function monthsDue({ feeInvoicesFrom, feeMonthsIssued }: PlatformSettings): Promise<string[]> {
  const { _min: first } = await db().ledgerEntry.aggregate({ _min: { bookedAt: true } });
  if (!first.bookedAt) return [];
  const months = [];
  const current = monthOf(fromNow(-SETTLING_TIME));
  for (let month = monthOf(first.bookedAt); month < current; month = monthAfter(month)) months.push(month);
  return months.filter((month) => month >= (feeInvoicesFrom ?? '') && !feeMonthsIssued.includes(month));
}

/**
 * Issues the fee invoices and hub statements of every finished month that lacks them. An issued document cannot be
 * changed, so it waits until the operator has given the name and address to print.
 */
export const issueFeeDocuments = defineJob({
  name: 'issue-fee-documents',
  schedule: '20 * * * *',
  payload: z.object({}),
  async run() {
    const settings = await db().platformSettings.findFirstOrThrow();
    if (!settings.businessName) return;
    const months = await monthsDue(settings);
    if (months.length === 0) return;
    const due = [];
    for (const month of months) {
      const teams = await db().ledgerEntry.groupBy({
        by: 'teamId',
        where: { bookedAt: timesOfMonth(month), OR: [{ kind: { in: ['fee', 'fee_refund'] } }, HUB_ENTRIES] },
        orderBy: { teamId: 'asc' },
      });
      due.push(...teams.map(({ teamId }) => ({ teamId, month })));
    }
    for (const [teamId, own] of Map.groupBy(due, (one) => one.teamId))
      await issueTo(
        teamId,
        own.map(({ month }) => month),
      );
    await db().platformSettings.updateMany({ data: { feeMonthsIssued: { push: months } } });
  },
});
