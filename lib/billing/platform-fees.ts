import { z } from 'zod';
import { superUser } from '#lib/accounts/access.ts';
import { auditPlatform, describeChanges, type Watched } from '#lib/core/audit.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { money } from '#lib/core/fields.ts';
import { formatMoney, formatPercent } from '#lib/core/format.ts';
import { defineOperation } from '#lib/core/operation.ts';
import type { FeeTerms } from './fee.ts';

export const feeTerms = z.object({
  percentBps: z.int().min(0, 'Cannot be negative.').max(5000, 'Must be at most 50%.').describe('200 is 2%'),
  fixedMinor: money(100_000),
});

// The reply has the terms both at the top level and under `fees`, so a caller can send it back unchanged.
const feesReply = feeTerms.extend({ fees: feeTerms }).meta({ id: 'PlatformFeesReply' });

const AUDITED: Watched<FeeTerms> = {
  percentBps: ['the platform fee', formatPercent],
  fixedMinor: ['the fixed part of the platform fee', formatMoney],
};

async function platformFeeTerms(tx: Transaction): Promise<FeeTerms> {
  const settings = await tx.platformSettings.findFirstOrThrow();
  return { percentBps: settings.feePercentBps, fixedMinor: settings.feeFixedMinor };
}

export const getPlatformFees = defineOperation({
  route: 'GET /platform/fees',
  summary: 'Get the fee that the platform keeps from each order',
  access: superUser,
  input: z.object({}),
  output: feesReply,
  async run() {
    const fees = await platformFeeTerms(db());
    return { ...fees, fees };
  },
});

export const updatePlatformFees = defineOperation({
  route: 'PUT /platform/fees',
  summary: 'Change the platform fee for new orders',
  access: superUser,
  input: feeTerms,
  output: feesReply,
  async run({ input: fees }) {
    await transaction(async (tx) => {
      await tx.$executeRaw`SELECT 1 FROM "PlatformSettings" FOR NO KEY UPDATE`;
      await auditPlatform(tx, 'money', ...describeChanges(AUDITED, await platformFeeTerms(tx), fees));
      await tx.platformSettings.updateMany({
        data: { feePercentBps: fees.percentBps, feeFixedMinor: fees.fixedMinor },
      });
    });
    return { ...fees, fees };
  },
});
