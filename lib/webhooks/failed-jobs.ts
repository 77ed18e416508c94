import { z } from 'zod';
import { platformStaff, superUser } from '#lib/accounts/access.ts';
import { auditPlatform } from '#lib/core/audit.ts';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { time } from '#lib/core/fields.ts';
import { withoutSecrets } from '#lib/core/log.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { selectList } from '#lib/core/select-list.ts';
import { Prisma } from '#prisma/client/client.ts';

const failedJob = z
  .object({
    id: z.string(),
    name: z.string(),
    orderId: z.string().nullable(),
    invoicePaymentId: z.string().nullable(),
    attempts: z.int(),
    lastError: z.string(),
    nextTryAt: time.nullable().describe('Null once the job has given up'),
  })
  .meta({ id: 'FailedJob' });

const PAYMENT_ID = Prisma.sql`substring(key FROM '^settle-order:(.*)')`;
const INVOICE_PAYMENT = Prisma.sql`(
  SELECT i.id::text FROM "InvoicePayment" i WHERE i.id = substring(key FROM '^settle-order:([0-9a-f-]{36})$')::uuid
)`;

const JOB_FIELDS = selectList<z.input<typeof failedJob>>({
  id: Prisma.sql`id::text`,
  name: Prisma.sql`task_identifier`,
  orderId: Prisma.sql`CASE WHEN ${INVOICE_PAYMENT} IS NULL THEN ${PAYMENT_ID} END`,
  invoicePaymentId: INVOICE_PAYMENT,
  attempts: Prisma.sql`attempts::int`,
  lastError: Prisma.sql`last_error`,
  nextTryAt: Prisma.sql`CASE WHEN attempts < max_attempts THEN run_at END`,
});

export const listFailedJobs = defineOperation({
  route: 'GET /platform/jobs',
  summary: 'List background jobs whose last try failed',
  access: platformStaff,
  input: z.object(paging),
  output: pageOf(failedJob),
  async run({ input }) {
    const { skip, take } = pageWindow(input);
    const [[counted], jobs] = await Promise.all([
      db().$queryRaw<
        { total: number }[]
      >`SELECT count(*)::int AS total FROM graphile_worker.jobs WHERE last_error IS NOT NULL`,
      db().$queryRaw<z.input<typeof failedJob>[]>`
        SELECT ${JOB_FIELDS}
        FROM graphile_worker.jobs WHERE last_error IS NOT NULL ORDER BY updated_at DESC, id OFFSET ${skip} LIMIT ${take}`,
    ]);
    return toPage(
      input,
      counted?.total ?? 0,
      jobs.map((job) => ({ ...job, lastError: withoutSecrets(job.lastError) })),
    );
  },
});

export const retryJob = defineOperation({
  route: 'POST /platform/jobs/:jobId/retry',
  summary: 'Run a failed job again now',
  status: 204,
  access: superUser,
  input: z.object({ jobId: z.string().regex(/^\d{1,18}$/, 'Must be a job number.') }),
  output: noContent,
  async run({ input }) {
    const rescheduled = await db().$executeRaw`
      SELECT FROM graphile_worker.reschedule_jobs(ARRAY[${input.jobId}::bigint], run_at => now(), attempts => 0)`;
    if (rescheduled === 0) throw new AppError('not_found', 'That job has finished, or is running now.');
    await auditPlatform(db(), 'upkeep', `Retried job ${input.jobId}`);
  },
});
