import { countEmpties } from '#lib/clients/empties/count-empties.ts';
import { listEmpties } from '#lib/clients/empties/list-empties.ts';
import { recordCollection } from '#lib/clients/empties/record-collection.ts';
import { returnEmpties } from '#lib/clients/empties/return-empties.ts';
import { eachKind } from '#lib/clients/empties/vocabulary.ts';
import { addDays, dayOf } from '#lib/core/calendar.ts';
import { DAY, fromNow, now, setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { ownerOf } from './act-as.ts';

/** Each of Lantern's deliveries took away the empties of the one before, so only a client who went quiet has old ones. */
async function seedReturns(): Promise<void> {
  const act = await ownerOf('lantern');
  const sent = await db().emptiesMovement.findMany({
    where: { team: { slug: 'lantern' }, kind: 'sent' },
    orderBy: { at: 'asc' },
  });
  try {
    for (const { id, clientId, kegs, casks, at } of sent) {
      const next = sent.find((one) => one.clientId === clientId && one.at > at);
      if (!next || next.at > fromNow(-5 * DAY)) continue;
      setClockOffset(next.at.getTime() - Date.now() + 1000);
      await act(returnEmpties, { clientId, kegs, casks, beyondDeposits: true, idempotencyKey: `demo-${id}` });
      setClockOffset(0);
    }
  } finally {
    setClockOffset(0);
  }
}

async function seedOpeningCount(): Promise<void> {
  const act = await ownerOf('tarn-hollow');
  const { id: teamId, timeZone } = await db().team.findUniqueOrThrow({ where: { slug: 'tarn-hollow' } });
  const [first] = (await act(listEmpties, { teamId })).results;
  if (!first || (await db().emptiesMovement.count({ where: { teamId, kind: 'counted' } }))) return;
  await act(countEmpties, {
    clientId: first.clientId,
    kegs: first.kegs,
    casks: first.casks + 2,
    reason: 'Two old firkins found in their yard',
    outSince: addDays(dayOf(now(), timeZone), -140),
  });
}

async function seedRefundedDeposit(): Promise<void> {
  const act = await ownerOf('copper-quay');
  const { id: teamId } = await db().team.findUniqueOrThrow({ where: { slug: 'copper-quay' } });
  const [most] = (await act(listEmpties, { teamId, sort: 'held' })).results;
  if (!most || (await db().emptiesMovement.count({ where: { teamId, kind: 'returned' } }))) return;
  await act(returnEmpties, { clientId: most.clientId, [most.kegs > 0 ? 'kegs' : 'casks']: 1, idempotencyKey: 'demo' });
}

async function seedCollection(slug: string, collectedBy: string): Promise<void> {
  const act = await ownerOf(slug);
  const { id: teamId } = await db().team.findUniqueOrThrow({ where: { slug } });
  const [most] = (await act(listEmpties, { teamId, sort: 'held' })).results;
  if (!most) return;
  const collected = eachKind((kind) => Math.ceil(most[kind] / 2));
  const visit = { visitKey: 'demo', collectedBy, collectedAt: fromNow(-DAY) };
  await recordCollection(db(), { teamId, clientId: most.clientId, ...collected, ...visit });
}

export async function seedEmpties(): Promise<void> {
  await seedReturns();
  await seedOpeningCount();
  await seedRefundedDeposit();
  await seedCollection('lantern', 'Gareth');
  await seedCollection('copper-quay', 'Jowan');
}
