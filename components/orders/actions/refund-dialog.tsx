'use client';

import { useState, type ReactNode } from 'react';
import { useRefund } from '#components/payment/use-refund.ts';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { MoneyField, TextField } from '#components/ui/field.tsx';
import { readCheckbox, readMoney, readOptionalText } from '#components/ui/form-data.ts';
import { FieldError } from '#components/ui/form-error.ts';
import { Notice } from '#components/ui/notice.tsx';
import { CheckboxField, RadioField } from '#components/ui/toggle-field.tsx';
import { api } from '#lib/api/client.ts';
import { formatMoney } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { LineSteppers } from './line-steppers.tsx';
import { planRefund, unrefunded, type RefundChoice } from './refund-plan.ts';

type RefundRequest = Omit<Parameters<typeof api.refundOrder>[0], 'orderId' | 'idempotencyKey'>;

const FRESH: RefundChoice = { kind: 'whole', quantities: {}, pounds: '' };

const WORDING = {
  card: {
    button: 'Refund',
    verb: 'Refund',
    noun: 'refund',
    description:
      "The money goes back to the client's card from your Stripe balance, and the same share of the fee comes back to you. If your balance is short, the platform pays, up to your limit, and takes it from your next sales.",
  },
  account: {
    button: 'Credit note',
    verb: 'Credit',
    noun: 'credit',
    description:
      'A credit note comes off what is owed on the invoice, and any more than that is kept as credit. No money moves. For a debt that will never be paid, write it off on the client’s ledger instead.',
  },
};

export function RefundDialog({ order: latest }: { order: Order }): ReactNode {
  // The page refreshes itself, and the figures must not move under a finger.
  const [order, setOrder] = useState(latest);
  const [choice, setChoice] = useState(FRESH);
  const refund = useRefund((request: RefundRequest, idempotencyKey) =>
    api.refundOrder({ ...request, orderId: order.id, idempotencyKey }),
  );

  const { button, verb, noun, description } = WORDING[order.paymentMethod];
  const plan = planRefund(order, choice);
  const leftMinor = order.payment.refundableMinor;
  const hubShareMinor = order.hubShareMinor ?? 0;
  const lines = order.lines.filter((line) => unrefunded(line) > 0);
  const isUnsent = order.dispatchStatus === 'waiting';
  const canRestock = lines.length > 0 && order.dispatchStatus !== 'cancelled' && choice.kind !== 'amount';
  const newer = latest.refunds.slice(order.refunds.length).findLast(({ status }) => status !== 'failed');

  function start(): void {
    setOrder(latest);
    setChoice(FRESH);
  }

  async function confirm(data: FormData): Promise<void> {
    if (choice.kind === 'amount' && readMoney(data, 'amountMinor') === 0) {
      throw new FieldError('amountMinor', 'Enter an amount above zero.');
    }
    const restock = canRestock ? readCheckbox(data, 'restock') : undefined;
    await refund(order, { ...plan, restock, reason: readOptionalText(data, 'reason') });
  }

  const option = (kind: RefundChoice['kind'], label: string): ReactNode => (
    <RadioField
      name="kind"
      label={label}
      checked={choice.kind === kind}
      onChange={() => setChoice({ ...choice, kind })}
    />
  );

  return (
    <ConfirmDialog
      trigger={<Button variant="secondary">{button}</Button>}
      onOpenChange={(open) => open && start()}
      size="md"
      title={`${verb} order ${order.number}`}
      description={description}
      confirmLabel={plan.amountMinor > 0 ? `${verb} ${formatMoney(plan.amountMinor)}` : verb}
      confirmDisabled={choice.kind === 'lines' && plan.amountMinor === 0}
      danger
      onConfirm={confirm}
    >
      {newer && (
        <Notice tone="warning" role="status">
          A {noun} of {formatMoney(newer.amountMinor)} has just been made on this order. Close this to see it.
        </Notice>
      )}
      <fieldset className="space-y-3">
        <legend className="sr-only">What to {noun}</legend>
        {option('whole', `Everything${leftMinor < order.totalMinor ? ' that is left' : ''}, ${formatMoney(leftMinor)}`)}
        {lines.length > 0 && option('lines', 'Some of the beer')}
        {option('amount', 'An amount')}
      </fieldset>
      {choice.kind === 'whole' && isUnsent && <Notice>The order can no longer be dispatched.</Notice>}
      {hubShareMinor > 0 && plan.amountMinor > leftMinor - hubShareMinor && (
        <Notice tone="warning">
          This includes delivery. The {formatMoney(hubShareMinor)} kept for the hub does not come back to you, so that
          part comes out of your own pocket.
        </Notice>
      )}
      {choice.kind === 'lines' && (
        <LineSteppers
          lines={lines}
          quantities={choice.quantities}
          most={unrefunded}
          mostLabel="at most"
          onChange={(quantities) => setChoice({ ...choice, quantities })}
        />
      )}
      {choice.kind === 'amount' && (
        <MoneyField
          name="amountMinor"
          label={`Amount to ${noun}`}
          hint={`Including VAT. Up to ${formatMoney(leftMinor)}.`}
          value={choice.pounds}
          maxLength={14}
          onChange={({ target }) => setChoice({ ...choice, pounds: target.value })}
        />
      )}
      {canRestock && (
        <CheckboxField
          name="restock"
          label="Put this beer back on sale"
          hint={isUnsent ? 'Otherwise it is written off your stock.' : undefined}
          defaultChecked={isUnsent}
        />
      )}
      <TextField name="reason" label="Reason" hint="The client sees this." optional maxLength={500} />
    </ConfirmDialog>
  );
}
