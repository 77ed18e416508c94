import { existing, invalidRequest } from '#sandbox/stripe/errors.ts';
import { newId } from '#sandbox/stripe/ids.ts';
import { shareOf } from '#sandbox/stripe/money.ts';
import type { Charge, PaymentIntent } from '#sandbox/stripe/objects.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { moveMoney, PLATFORM } from './balance.ts';
import { emit } from './events.ts';

// Every card is priced as a UK business card.
const PERCENT_BPS = 280;
const FIXED_FEE = 20;

/** Takes Stripe's fee for a capture from the platform. Returns the balance transaction's id, or null if it is to lag. */
export function takeCardFee(world: World, charge: Charge, amount: number): string | null {
  const { currency } = charge;
  const fee = shareOf(amount, PERCENT_BPS, 10_000) + FIXED_FEE;
  moveMoney(world, { amount: fee, currency }, { from: PLATFORM });
  const { id } = world.balanceTransactions.save({
    id: newId('txn'),
    object: 'balance_transaction',
    amount,
    created: world.clock.now(),
    currency,
    fee,
    net: amount - fee,
    reporting_category: 'charge',
    source: charge.id,
    status: 'available',
    type: 'charge',
  });
  return world.intentsWithLateFee.get(charge.payment_intent) ? null : id;
}

/** Puts a lagging balance transaction on its charge. */
export function showLateFee(world: World, intent: PaymentIntent): Charge {
  const charge = existing(world.charges, intent.latest_charge ?? '');
  const [transaction] = world.balanceTransactions.find({ where: { source: charge.id } });
  if (!transaction) throw invalidRequest(`Charge ${charge.id} has not been captured.`);
  world.intentsWithLateFee.remove(intent.id);
  const updated = world.charges.save({ ...charge, balance_transaction: transaction.id });
  emit(world, 'charge.updated', updated);
  return updated;
}
