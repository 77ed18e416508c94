import { z } from 'zod';
import { superUser } from '#lib/accounts/access.ts';
import { now } from '#lib/core/clock.ts';
import { time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { checkResult, runChecks } from './doctor/run-checks.ts';

export const listChecks = defineOperation({
  route: 'GET /platform/checks',
  summary: 'Check the deployment and its outside services, as `brewski doctor` does',
  description: 'It changes nothing and sends no mail. It takes up to 40 seconds when a service does not answer.',
  access: superUser,
  rateLimit: [RATES.deploymentChecks],
  input: z.object({}),
  output: z.object({ checks: z.array(checkResult), checkedAt: time }),
  run: async () => ({ checks: await runChecks(), checkedAt: now() }),
});
