import { z } from 'zod';
import { signedIn } from '#lib/accounts/access.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { sumOf } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { bankDetailsOf } from '#lib/receivables/bank-details.ts';
import { takesCards } from '#lib/receivables/pay-link.ts';
import { bankDetails } from '#lib/receivables/schemas.ts';
import { nothingUnpaid, payLinkOf, readUnpaid } from './read-unpaid.ts';
import { unpaidInvoice } from './schemas.ts';
import { MAX_INVOICES_SHOWN } from './vocabulary.ts';

const buyerAccount = z
  .object({
    clientId: z.string(),
    brewery: z.string(),
    today: z.string().describe('In the brewery’s time zone'),
    balanceMinor: z.int().describe('Negative when you are in credit'),
    overdueMinor: z.int(),
    creditMinor: z.int().describe('Credit that is not yet set against an invoice'),
    returnedMinor: z.int().describe('Money that went back to a card and is owed again, but on no invoice'),
    invoiceCount: z.int(),
    invoices: z.array(unpaidInvoice).describe(`The ${MAX_INVOICES_SHOWN} that are due soonest`),
    bank: bankDetails.nullable(),
    payUrl: z.string().nullable().describe('Pays them by card, if the brewery allows that. Queried ones are left out'),
  })
  .meta({ id: 'BuyerAccount' });

export type BuyerAccount = z.output<typeof buyerAccount>;

export const listMyAccounts = defineOperation({
  route: 'GET /me/accounts',
  summary: 'List what you owe each brewery that has invoiced you on account, and when it is due',
  description: 'The brewery whose money is due soonest is first.',
  access: signedIn,
  rateLimit: [RATES.reports],
  input: z.object({}),
  output: z.object({ accounts: z.array(buyerAccount) }),
  async run({ actor }) {
    const clients = await db().client.findMany({
      where: { logins: { some: { userId: actor.id } }, accountEntries: { some: {} } },
      include: { team: true },
      orderBy: { team: { sortName: 'asc' } },
    });
    const unpaid = await readUnpaid(db(), { clientIds: clients.map(({ id }) => id) });
    const accounts = [];
    for (const { team, ...client } of clients) {
      const theirs = unpaid.get(client.id) ?? nothingUnpaid();
      const { invoices, repayments, creditMinor, balanceMinor } = theirs;
      const owed = [...invoices, ...repayments];
      const today = dayOf(now(), team.timeZone);
      const link = takesCards(team) ? await payLinkOf(db(), client, theirs) : null;
      accounts.push({
        clientId: client.id,
        brewery: team.name,
        today,
        balanceMinor,
        creditMinor,
        returnedMinor: sumOf(repayments, ({ openMinor }) => openMinor),
        overdueMinor: sumOf(owed, ({ dueDate, openMinor }) => (dueDate < today ? openMinor : 0)),
        invoiceCount: invoices.length,
        invoices: invoices.slice(0, MAX_INVOICES_SHOWN),
        bank: owed.length > 0 ? bankDetailsOf(team) : null,
        payUrl: link?.url ?? null,
      });
    }
    const firstDue = ({ invoices }: BuyerAccount): string => invoices[0]?.dueDate ?? '9999';
    return { accounts: accounts.sort((one, other) => firstDue(one).localeCompare(firstDue(other))) };
  },
});
