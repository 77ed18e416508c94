import { z } from 'zod';
import { teamManager, teamMember } from '#lib/accounts/access.ts';
import { feeTermsFor } from '#lib/billing/fee-terms.ts';
import { smallestPaymentMinor } from '#lib/billing/fee.ts';
import { audit, describeChanges } from '#lib/core/audit.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { fieldError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { formatMoney } from '#lib/core/format.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { bankDetailsOf } from './bank-details.ts';
import { creditPlaces } from './change-terms.ts';
import { whyNoCards } from './pay-link.ts';
import { bankDetails, terms, termsFields } from './schemas.ts';
import { MAX_TERMS_DAYS, termsInWords, termsOf } from './terms.ts';

const creditSettings = z
  .object({
    terms: terms
      .nullable()
      .describe('What a client starts with when the brewery adds it. Nobody gets credit just by ordering in the shop.'),
    creditLimitMinor: z.int().nullable().describe('The limit that goes with those terms'),
    stopAfterDays: z
      .int()
      .nullable()
      .describe('A client is on stop once an invoice is this many days overdue. Null is never.'),
    bank: bankDetails.nullable(),
    payByCard: z.boolean().describe('Invoices carry a link that pays them by card'),
    whyNoCards: z
      .string()
      .nullable()
      .describe('What keeps the brewery from taking cards, whether or not it allows them'),
    cardFee: z
      .object({ percentBps: z.int(), fixedMinor: z.int(), smallestPaymentMinor: z.int() })
      .describe('The plan’s fee, taken once for each card payment'),
    clientsWithTerms: z.int(),
    maxClientsWithTerms: z.int().describe('What the plan allows'),
  })
  .meta({ id: 'CreditSettings' });

const reply = z.object({ creditSettings }).meta({ id: 'CreditSettingsReply' });

export type CreditSettings = z.output<typeof creditSettings>;

async function readSettings(tx: Transaction, teamId: string): Promise<CreditSettings> {
  const team = await tx.team.findUniqueOrThrow({ where: { id: teamId } });
  const fee = (await feeTermsFor(tx, [teamId]))(teamId);
  const { used, plan } = await creditPlaces(tx, teamId);
  return {
    terms: termsOf(team.defaultTermsKind, team.defaultTermsDays),
    creditLimitMinor: team.defaultCreditLimitMinor,
    stopAfterDays: team.stopAfterDays,
    bank: bankDetailsOf(team),
    payByCard: team.payByCard,
    whyNoCards: whyNoCards(team),
    cardFee: { ...fee, smallestPaymentMinor: smallestPaymentMinor(fee) },
    clientsWithTerms: used,
    maxClientsWithTerms: plan.creditClients,
  };
}

export const getCreditSettings = defineOperation({
  route: 'GET /settings/credit',
  summary: "Get a brewery's usual credit terms, its rule for stops and its bank details",
  access: teamMember,
  input: z.object({ teamId: id }),
  output: reply,
  run: async ({ team }) => ({ creditSettings: await readSettings(db(), team.id) }),
});

export const updateCreditSettings = defineOperation({
  route: 'PUT /settings/credit',
  summary: "Change a brewery's usual credit terms, its rule for stops, or whether invoices can be paid by card",
  description: 'A field that is left out is unchanged. Clients keep the terms that they have.',
  access: teamManager,
  input: z.object({
    teamId: id,
    ...termsFields,
    stopAfterDays: z.int().min(1).max(MAX_TERMS_DAYS).nullish(),
    payByCard: z.boolean().optional(),
  }),
  output: reply,
  run: ({ input: { teamId, terms, creditLimitMinor, stopAfterDays, payByCard } }) =>
    transaction(async (tx) => {
      const before = await readSettings(tx, teamId);
      if (payByCard && !before.payByCard && before.whyNoCards)
        throw fieldError('payByCard', before.whyNoCards, 'wrong_state');
      await tx.team.update({
        where: { id: teamId },
        data: {
          defaultTermsKind: terms && terms.kind,
          defaultTermsDays: terms && terms.days,
          defaultCreditLimitMinor: creditLimitMinor,
          stopAfterDays,
          payByCard,
        },
      });
      const after = await readSettings(tx, teamId);
      const changes = describeChanges(
        {
          terms: ['the usual credit terms'],
          creditLimitMinor: ['the usual credit limit', formatMoney],
          stopAfterDays: ['the days overdue before a stop'],
          payByCard: ['paying invoices by card', (isOn) => (isOn ? 'on' : 'off')],
        },
        { ...before, terms: before.terms && termsInWords(before.terms) },
        { ...after, terms: after.terms && termsInWords(after.terms) },
      );
      await audit(tx, teamId, 'terms', ...changes);
      return { creditSettings: after };
    }),
});
