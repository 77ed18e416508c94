import { z } from 'zod';
import { teamManager, teamMember } from '#lib/accounts/access.ts';
import { audit, describeChanges } from '#lib/core/audit.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { formatMoney } from '#lib/core/format.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { bankDetailsOf } from './bank-details.ts';
import { creditPlaces } from './change-terms.ts';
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
    clientsWithTerms: z.int(),
    maxClientsWithTerms: z.int().describe('What the plan allows'),
  })
  .meta({ id: 'CreditSettings' });

const reply = z.object({ creditSettings }).meta({ id: 'CreditSettingsReply' });

export type CreditSettings = z.output<typeof creditSettings>;

async function readSettings(tx: Transaction, teamId: string): Promise<CreditSettings> {
  const team = await tx.team.findUniqueOrThrow({ where: { id: teamId } });
  const { used, plan } = await creditPlaces(tx, teamId);
  return {
    terms: termsOf(team.defaultTermsKind, team.defaultTermsDays),
    creditLimitMinor: team.defaultCreditLimitMinor,
    stopAfterDays: team.stopAfterDays,
    bank: bankDetailsOf(team),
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
  summary: "Change a brewery's usual credit terms, or its rule for stops",
  description: 'A field that is left out is unchanged. Clients keep the terms that they have.',
  access: teamManager,
  input: z.object({ teamId: id, ...termsFields, stopAfterDays: z.int().min(1).max(MAX_TERMS_DAYS).nullish() }),
  output: reply,
  run: ({ input: { teamId, terms, creditLimitMinor, stopAfterDays } }) =>
    transaction(async (tx) => {
      const before = await readSettings(tx, teamId);
      await tx.team.update({
        where: { id: teamId },
        data: {
          defaultTermsKind: terms && terms.kind,
          defaultTermsDays: terms && terms.days,
          defaultCreditLimitMinor: creditLimitMinor,
          stopAfterDays,
        },
      });
      const after = await readSettings(tx, teamId);
      const changes = describeChanges(
        {
          terms: ['the usual credit terms'],
          creditLimitMinor: ['the usual credit limit', formatMoney],
          stopAfterDays: ['the days overdue before a stop'],
        },
        { ...before, terms: before.terms && termsInWords(before.terms) },
        { ...after, terms: after.terms && termsInWords(after.terms) },
      );
      await audit(tx, teamId, 'terms', ...changes);
      return { creditSettings: after };
    }),
});
