import { z } from 'zod';
import { platformStaff, superUser } from '#lib/accounts/access.ts';
import { requireOwnTwoStep } from '#lib/accounts/two-step/staff-rule.ts';
import { auditPlatform, describeChanges, type Watched } from '#lib/core/audit.ts';
import { db, transaction } from '#lib/core/db.ts';
import { money } from '#lib/core/fields.ts';
import { formatMoney } from '#lib/core/format.ts';
import { defineOperation } from '#lib/core/operation.ts';

// Each field is named as its column in PlatformSettings.
const settings = z.object({
  approveBreweries: z.boolean().describe('Whether a new brewery waits for an operator before it can trade'),
  requireStaffTwoStep: z.boolean().describe('Whether operators and support staff need two-step sign-in to act as such'),
  newBuyerLimitMinor: money().describe(
    'The most unpaid beer, before VAT, that a buyer with no paid order may set aside',
  ),
  newAddressLimitMinor: money().describe('The same, for all such buyers at one IP address together'),
  dailyModelMessages: z
    .int()
    .min(0)
    .max(10_000_000)
    .describe('The most messages that the site sends to the model in a day. Free plans and trials may use half'),
});

const onOrOff = (isOn: boolean): string => (isOn ? 'on' : 'off');

const AUDITED: Required<Watched<z.output<typeof settings>>> = {
  approveBreweries: ['the approval of new breweries', onOrOff],
  requireStaffTwoStep: ['the rule that platform staff use two-step sign-in', onOrOff],
  newBuyerLimitMinor: ['the unpaid beer that a new buyer may set aside', formatMoney],
  newAddressLimitMinor: ['the unpaid beer that new buyers at one IP address may set aside', formatMoney],
  dailyModelMessages: ['the daily ceiling on model messages'],
};

// As with the fees, the reply has the fields both at the top level and under their name.
const settingsReply = settings.extend({ settings }).meta({ id: 'PlatformSettingsReply' });

export const getPlatformSettings = defineOperation({
  route: 'GET /platform/settings',
  summary: "Get the marketplace's rules",
  access: platformStaff,
  input: z.object({}),
  output: settingsReply,
  async run() {
    const stored = await db().platformSettings.findFirstOrThrow();
    return { ...stored, settings: stored };
  },
});

export const updatePlatformSettings = defineOperation({
  route: 'PUT /platform/settings',
  summary: "Change the marketplace's rules. A field left out is unchanged",
  access: superUser,
  input: settings.partial(),
  output: settingsReply,
  run: ({ input, actor }) =>
    transaction(async (tx) => {
      if (input.requireStaffTwoStep) await requireOwnTwoStep(tx, actor);
      await tx.$executeRaw`SELECT 1 FROM "PlatformSettings" FOR NO KEY UPDATE`;
      const before = await tx.platformSettings.findFirstOrThrow();
      const after = await tx.platformSettings.update({ where: { id: before.id }, data: input });
      await auditPlatform(tx, 'terms', ...describeChanges(AUDITED, before, after));
      return { ...after, settings: after };
    }),
});
