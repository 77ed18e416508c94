import { DAY, now, setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { claimGroupOrder } from '#lib/groups/orders/choose-hub.ts';
import { completeGroupOrder } from '#lib/groups/orders/complete-group-order.ts';
import { acceptOrder } from '#lib/orders/accept-order.ts';
import { ownerOf } from './act-as.ts';
import { buy, mixedLines, paleCasks, type DemoLine } from './buy.ts';
import { BUYERS } from './buyers.ts';
import { teamIdOf } from './seed-groups.ts';

const PALLET = ['lantern', 'tarn-hollow'];
const DRAY = ['nine-wells', 'hare-and-harrow', 'swallow-hole'];

interface PastGroupOrder {
  daysAgo: number;
  group: string;
  buyer: number;
  lines: () => Promise<DemoLine[]>;
  hub: string;
  accepted: string[];
  isDelivered: boolean;
}

// prettier-ignore
const HISTORY: PastGroupOrder[] = [
  { daysAgo: 12, group: 'northern-pallet-coop', buyer: 0, lines: () => mixedLines(PALLET, 0), hub: 'tarn-hollow', accepted: PALLET, isDelivered: true },
  { daysAgo: 7, group: 'ridings-dray', buyer: 0, lines: () => paleCasks(DRAY), hub: 'swallow-hole', accepted: DRAY, isDelivered: true },
  { daysAgo: 0.2, group: 'northern-pallet-coop', buyer: 1, lines: () => mixedLines(PALLET, 1), hub: 'lantern', accepted: ['lantern'], isDelivered: false },
];

async function play({ daysAgo, group, buyer, lines, hub, accepted, isDelivered }: PastGroupOrder): Promise<void> {
  const { id: groupId } = await db().group.findUniqueOrThrow({ where: { slug: group } });
  setClockOffset(-daysAgo * DAY);
  const orders = BUYERS[buyer] ? await buy(BUYERS[buyer], await lines(), groupId) : [];
  const groupOrderId = orders[0]?.groupOrderId ?? '';
  const asHub = await ownerOf(hub);
  await asHub(claimGroupOrder, { groupOrderId, teamId: await teamIdOf(hub) });
  for (const { id: orderId, team } of orders) {
    if (accepted.includes(team.slug)) await (await ownerOf(team.slug))(acceptOrder, { orderId });
  }
  if (!isDelivered) return;
  setClockOffset(0);
  const dueAt = Date.parse(`${orders[0]?.sharedDelivery?.deliveryDate}T10:30:00Z`);
  setClockOffset(Math.min(0, dueAt - now().getTime()));
  await asHub(completeGroupOrder, { groupOrderId });
}

export async function seedGroupOrders(): Promise<void> {
  const alreadyPlayed = await db().groupOrder.count();
  try {
    for (const past of HISTORY.slice(alreadyPlayed)) await play(past);
  } finally {
    setClockOffset(0);
  }
}
