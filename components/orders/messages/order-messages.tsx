import type { ReactNode } from 'react';
import { cn } from '#components/ui/cn.ts';
import { load } from '#lib/api/pages.ts';
import { formatDateTime } from '#lib/core/format.ts';
import { listOrderMessages } from '#lib/orders/messages/list-messages.ts';
import type { OrderMessage } from '#lib/orders/messages/schemas.ts';
import type { Audience } from '#lib/orders/present.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { MessageForm } from './message-form.tsx';

interface OrderMessagesProps {
  order: Order;
  /** Whose page this is on. */
  side: Audience;
  canWrite: boolean;
}

function Bubble({ message, order, side }: { message: OrderMessage; order: Order; side: Audience }): ReactNode {
  const isOwn = message.from === side;
  return (
    <li className={cn('flex max-w-[88%] flex-col gap-1', isOwn ? 'items-end self-end' : 'items-start')}>
      <p className="text-xs text-muted">
        <span className="font-medium text-ink">{message.authorName ?? order.team.name}</span> ·{' '}
        {formatDateTime(message.sentAt, order.team.timeZone)}
      </p>
      <p
        className={cn('rounded-xl px-3 py-2 wrap-anywhere whitespace-pre-line', isOwn ? 'bg-accent-soft' : 'bg-sunken')}
      >
        {message.text}
      </p>
    </li>
  );
}

/** The conversation about an order, for the brewery's page or the buyer's. */
export async function OrderMessages({ order, side, canWrite }: OrderMessagesProps): Promise<ReactNode> {
  const { messages } = order.messageCount > 0 ? await load(listOrderMessages, { orderId: order.id }) : { messages: [] };
  const isReachable = side === 'buyer' || order.buyer.email !== '';
  return (
    <div className="space-y-4 text-sm">
      {messages.length > 0 && (
        <ol aria-label="Messages" className="flex flex-col gap-3">
          {messages.map((message) => (
            <Bubble key={message.id} message={message} order={order} side={side} />
          ))}
        </ol>
      )}
      {canWrite && isReachable && (
        <MessageForm
          orderId={order.id}
          from={side}
          recipient={side === 'buyer' ? order.team.name : order.businessName}
          unansweredAt={side === 'brewery' && order.unansweredSince ? messages.length : undefined}
        />
      )}
      {canWrite && !isReachable && (
        <p className="text-muted">To send {order.businessName} a message, add an email address on their page.</p>
      )}
      {!canWrite && messages.length === 0 && <p className="text-muted">No messages yet.</p>}
    </div>
  );
}
