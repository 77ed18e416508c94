// Mail to many people is a job for each of them in the `bulk` lane, so an order's email never waits behind it.
import { setTimeout as sleep } from 'node:timers/promises';
import type { z } from 'zod';
import { now } from '#lib/core/clock.ts';
import { config } from '#lib/core/config.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import type { Job } from '#lib/core/jobs.ts';
import { transmit, type Delivery, type Letter } from './transmit.ts';

// The lane has two slots, and each rests after an email, so a worker sends at most four a second.
const REST_MS = 500;
const SPACING_MS = REST_MS / 2;

/** Enqueues a job for each payload. They are spaced at the lane's pace, so that a later mailing takes turns with this one. */
export async function enqueueBulk<Payload extends z.ZodType>(
  tx: Transaction,
  job: Pick<Job<Payload>, 'name' | 'payload'>,
  payloads: z.input<Payload>[],
): Promise<void> {
  await tx.$executeRaw`
    SELECT graphile_worker.add_job(${job.name}, payload, run_at => now() + (n - 1) * ${SPACING_MS}::float8 * interval '1 millisecond')
    FROM json_array_elements(${JSON.stringify(payloads)}::json) WITH ORDINALITY AS payloads (payload, n)`;
}

/**
 * Delivers one email now, from a job in the `bulk` lane and outside any transaction. Nothing is queued, so a job that
 * is tried again writes the email afresh. It throws as `transmit` does.
 */
export async function sendBulkMail(letter: Letter, delivery: Delivery = {}): Promise<void> {
  const { mode, smtpUrl } = config();
  if (smtpUrl || mode !== 'demo') await transmit(letter, delivery).finally(() => sleep(REST_MS));
  if (mode !== 'demo') return;
  await db().mail.createMany({ data: { ...letter, createdAt: now(), sentAt: now() }, skipDuplicates: true });
}
