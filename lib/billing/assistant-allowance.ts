import { dayOf } from '#lib/core/calendar.ts';
import { MINUTE, now } from '#lib/core/clock.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { plural } from '#lib/core/format.ts';
import { enqueue } from '#lib/core/jobs.ts';
import { sumOf } from '#lib/core/money.ts';
import type { UsageSource } from '#prisma/client/client.ts';
import { entitlementOf, FREE_PLAN } from './entitlement.ts';
import { withLockedAccount } from './locked-account.ts';
import { countModelMessage, lockModelDay } from './model-ceiling.ts';
import { reportUsage } from './report-usage.ts';

// This is longer than any assistant reply takes, so a message that fails can be refunded before Stripe hears of it.
const REPORT_AFTER = 10 * MINUTE;

export interface Allowance {
  month: string;
  included: number;
  includedUsed: number;
  /** On a free plan or a trial, the team's owners. Each has one allowance for all such teams of theirs. */
  sharedByOwners: string[] | null;
  packMessagesLeft: number;
  extraUsed: number;
  extraCap: number;
  /** Extras are billed on the subscription, so it has to be paid up. Stripe bills none during a trial. */
  canUseExtras: boolean;
}

async function ownersOf(tx: Transaction, teamId: string): Promise<string[]> {
  const owners = await tx.membership.findMany({ where: { teamId, role: 'owner' }, select: { userId: true } });
  return owners.map(({ userId }) => userId);
}

/** A message stays on the count of whoever owned the team when it was sent, so handing a team over frees nothing. */
async function mostUsedByAnOwner(tx: Transaction, ownerIds: string[], month: string): Promise<number> {
  const [busiest] = await tx.$queryRaw<{ used: number }[]>`
    SELECT count(*)::int AS used FROM "AssistantUsage", unnest("ownerIds") AS owner
    WHERE "ownerIds" && ${ownerIds}::uuid[] AND month = ${month} AND owner = ANY(${ownerIds}::uuid[])
    GROUP BY owner ORDER BY used DESC LIMIT 1`;
  return busiest?.used ?? 0;
}

export async function allowanceOf(tx: Transaction, teamId: string): Promise<Allowance> {
  const { plan } = await entitlementOf(tx, teamId);
  const { timeZone, billing } = await tx.team.findUniqueOrThrow({
    where: { id: teamId },
    select: { timeZone: true, billing: { include: { subscription: true, packs: true } } },
  });
  const month = dayOf(now(), timeZone).slice(0, 7);
  const counts = await tx.assistantUsage.groupBy({ by: ['source'], where: { teamId, month }, _count: true });
  const used = (source: UsageSource): number => counts.find((row) => row.source === source)?._count ?? 0;
  const isPaidFor = plan.key !== FREE_PLAN && !billing?.subscription?.trialEndsAt;
  const owners = isPaidFor ? null : await ownersOf(tx, teamId);
  return {
    month,
    included: plan.assistantMessages,
    includedUsed: Math.max(used('allowance'), owners ? await mostUsedByAnOwner(tx, owners, month) : 0),
    sharedByOwners: owners,
    packMessagesLeft: sumOf(billing?.packs ?? [], (pack) => pack.remaining),
    extraUsed: used('metered'),
    extraCap: billing?.extraMessageCap ?? 0,
    canUseExtras: isPaidFor && !billing?.graceUntil && Boolean(billing?.subscription?.extraMessageMinor),
  };
}

function nextSource(allowance: Allowance): UsageSource {
  if (allowance.includedUsed < allowance.included) return 'allowance';
  if (allowance.packMessagesLeft > 0) return 'pack';
  if (allowance.canUseExtras && allowance.extraUsed < allowance.extraCap) return 'metered';
  const remedy = allowance.canUseExtras ? 'allow more extra messages' : 'change plan';
  const who = allowance.sharedByOwners ? "Your team, with its owners' other free teams," : 'Your team';
  throw new AppError(
    'limit_reached',
    `${who} has used this month's ${plural(allowance.included + allowance.extraUsed, 'assistant message')}. More come on the 1st, or an owner can buy a pack or ${remedy} in Settings, under Billing.`,
  );
}

async function takeFromPack(tx: Transaction, teamId: string): Promise<string> {
  const { id } = await tx.messagePack.findFirstOrThrow({ where: { teamId, remaining: { gt: 0 } } });
  await tx.messagePack.update({ where: { id }, data: { remaining: { decrement: 1 } } });
  return id;
}

/** Takes one message from the allowance, or else from a pack, or else as a metered extra. Repeating an id counts nothing. */
export function spendAssistantMessage(teamId: string, messageId: string): Promise<void> {
  return withLockedAccount(teamId, async (tx) => {
    if (await tx.assistantUsage.findUnique({ where: { messageId } })) return;
    const today = await lockModelDay(tx);
    const allowance = await allowanceOf(tx, teamId);
    const source = nextSource(allowance);
    const ownerIds = source === 'allowance' ? allowance.sharedByOwners : null;
    await countModelMessage(tx, today, ownerIds !== null);
    const packId = source === 'pack' ? await takeFromPack(tx, teamId) : null;
    await tx.assistantUsage.create({
      data: { messageId, teamId, month: allowance.month, source, packId, ownerIds: ownerIds ?? [] },
    });
    if (source === 'metered')
      await enqueue(tx, reportUsage, { messageId, spentAt: now().toISOString() }, { delayMs: REPORT_AFTER });
  });
}

/** Gives back a message that the model failed to answer, unless Stripe may have counted it. */
export async function refundAssistantMessage(messageId: string): Promise<void> {
  await db().$executeRaw`
    WITH refunded AS (
      DELETE FROM "AssistantUsage" WHERE "messageId" = ${messageId} AND "reportStartedAt" IS NULL RETURNING "packId"
    )
    UPDATE "MessagePack" SET remaining = remaining + 1 WHERE id IN (SELECT "packId" FROM refunded)`;
}
