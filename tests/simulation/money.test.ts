import { expect, it } from 'vitest';
import { createTestDatabase } from '#tests/support/database.ts';
import { simulate } from './simulate.ts';

it.each([1, 2])(
  'the books match Stripe and clients’ ledgers add up after random trade, faults and a kill, with seed %i',
  { timeout: 300_000 },
  async (seed) => {
    const database = await createTestDatabase();
    try {
      const result = await simulate({ databaseUrl: database.url, seed, orders: 50, stepsARound: 270, killsARound: 1 });
      expect(result.steps.kill).toBeGreaterThan(0);
      expect(result.paidOutMinor).toBeGreaterThan(0);
      expect(result.ledger.capture.entries).toBeGreaterThan(0);
      expect(result.clientLedgers.invoice.entries).toBeGreaterThan(0);
      expect(result.credit.checks).toBeGreaterThanOrEqual(result.ordersOnAccount);
    } finally {
      await database.drop();
    }
  },
);
