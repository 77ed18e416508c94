import type { alertOperator } from '#lib/accounts/operator-alerts.ts';
import { formatDateTime, formatDay } from '#lib/core/format.ts';
import type { Email } from '#lib/core/mail/send-mail.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import type { Address } from '#lib/orders/schemas.ts';
import type { LockedGroupOrder } from './lock.ts';

type EmailContent = Omit<Email, 'to'>;

function email(groupOrder: LockedGroupOrder, subject: string, ...paragraphs: string[]): EmailContent {
  return {
    subject,
    heading: subject,
    paragraphs,
    action: { label: 'View the group order', path: `/groups/orders/${groupOrder.id}` },
  };
}

// Members with no part in the order get this too, so it names the town and not the buyer.
function deliveryOf({ orders, deliveryDate }: LockedGroupOrder): string {
  return `delivery to ${(orders[0]?.deliveryAddress as Address).city} on ${formatDay(deliveryDate)}`;
}

const IF_UNCLAIMED =
  'If no one has claimed it when its delivery day starts, any beer that has not been dispatched is refunded.';

export function needsHubEmail(groupOrder: LockedGroupOrder): EmailContent {
  const offer = `Claim the ${deliveryOf(groupOrder)} to be its hub, and be paid the delivery charge.`;
  return email(groupOrder, `${groupOrder.group.name}: a group order needs a hub`, offer, IF_UNCLAIMED);
}

export function stillNeedsHubEmail(groupOrder: LockedGroupOrder): EmailContent {
  const cutOff = formatDateTime(groupOrder.cutOffAt, groupOrder.group.timeZone);
  const state = `No one has claimed the ${deliveryOf(groupOrder)}, whose cut-off is ${cutOff}.`;
  return email(groupOrder, `Reminder: a ${groupOrder.group.name} order still needs a hub`, state, IF_UNCLAIMED);
}

export function hasHubEmail(groupOrder: LockedGroupOrder, hubName: string): EmailContent {
  return email(
    groupOrder,
    `${hubName} is the hub for the ${deliveryOf(groupOrder)}`,
    `Breweries with a part in it drop that part off with ${hubName}.`,
  );
}

export function wasNeverClaimedEmail(groupOrder: LockedGroupOrder): EmailContent {
  const outcome = `No one claimed the ${deliveryOf(groupOrder)}, so the client is being refunded in full.`;
  return email(groupOrder, `A ${groupOrder.group.name} order has been cancelled`, outcome);
}

const STRANDED_ADVICE =
  'Dispatched beer is never refunded automatically. A member must claim the order and deliver it, or each brewery must get its beer back and refund the client.';

export function strandedEmail(groupOrder: LockedGroupOrder): EmailContent {
  const state = `No one claimed the ${deliveryOf(groupOrder)}. Any beer that was still at its brewery is being refunded.`;
  return email(groupOrder, `${groupOrder.group.name}: dispatched beer has no hub`, state, STRANDED_ADVICE);
}

export const strandedAlertKey = ({ id }: LockedGroupOrder): string => `stranded-delivery:${id}`;

export function strandedAlert(groupOrder: LockedGroupOrder, parts: OrderRecord[]): Parameters<typeof alertOperator>[1] {
  const orders = parts.map(({ number, team }) => `order ${number} from ${team.name}`).join(', ');
  return {
    key: strandedAlertKey(groupOrder),
    title: `No member of ${groupOrder.group.name} has claimed the ${deliveryOf(groupOrder)}`,
    advice: `The client has paid for beer that has been dispatched: ${orders}. ${STRANDED_ADVICE}`,
  };
}
