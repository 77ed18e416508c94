import { setCartItem } from '#lib/checkout/cart.ts';
import { createCheckout } from '#lib/checkout/create-checkout.ts';
import { createPaymentIntent } from '#lib/checkout/create-payment-intent.ts';
import { syncCheckout } from '#lib/checkout/get-checkout.ts';
import { createPayLink } from '#lib/clients/account/create-pay-link.ts';
import { db } from '#lib/core/db.ts';
import { startInvoicePayment, syncInvoicePayment } from '#lib/invoice-payments/pay-invoices.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { stripe } from '#lib/stripe/client.ts';
import { actAs, type Act } from './act-as.ts';
import type { DemoBuyer } from './buyers.ts';

export interface DemoLine {
  variantId: string;
  quantity: number;
}

/** A few lines from each brewery, chosen by `turn`. */
export async function mixedLines(slugs: string[], turn: number): Promise<DemoLine[]> {
  const lines: DemoLine[] = [];
  for (const slug of slugs) {
    const variants = await db().variant.findMany({
      where: { beer: { team: { slug } }, stock: { gte: 6 } },
      orderBy: { sku: 'asc' },
    });
    for (let line = 0; line < 2 + (turn % 3); line++) {
      const variantId = variants[(turn * 5 + line * 3) % variants.length]?.id ?? '';
      lines.push({ variantId, quantity: 1 + ((turn + line) % 3) });
    }
  }
  return lines;
}

/** One cask of each brewery's pale ale. */
export async function paleCasks(slugs: string[]): Promise<DemoLine[]> {
  const variants = await db().variant.findMany({
    where: { beer: { style: 'Pale Ale', team: { slug: { in: slugs } } }, container: { containerType: 'cask' } },
    orderBy: { sku: 'asc' },
  });
  return variants.map(({ id }) => ({ variantId: id, quantity: 1 }));
}

/** Checks out, and holds the card. */
export async function buy(
  { email, name, ...details }: DemoBuyer,
  lines: DemoLine[],
  groupId?: string,
): Promise<Order[]> {
  const act = await actAs(email);
  await db().cartItem.deleteMany({ where: { cart: { user: { email } } } });
  let cartId = '';
  for (const line of lines) cartId = (await act(setCartItem, line)).cart.id ?? '';
  const { checkout } = await act(createCheckout, { cartId, groupId, ...details });
  for (const { id: orderId } of checkout.orders) {
    const { paymentIntentId } = await act(createPaymentIntent, { cartId, orderId });
    await stripe().paymentIntents.confirm(paymentIntentId, { payment_method: 'pm_card_visa' });
  }
  return (await act(syncCheckout, { checkoutId: checkout.id })).checkout.orders;
}

/** Pays an order's invoice from its link, unless it has been paid. */
export async function payByCard(brewery: Act, clientId: string, orderId: string): Promise<void> {
  if (!(await db().order.count({ where: { id: orderId, outstandingMinor: { gt: 0 } } }))) return;
  const orderIds = [orderId];
  const payToken = new URL((await brewery(createPayLink, { clientId, orderIds })).link.url).hash.slice(1);
  const { payment, clientSecret } = await brewery(startInvoicePayment, { payToken, orderIds });
  await stripe().paymentIntents.confirm(clientSecret.replace(/_secret_.*/, ''), { payment_method: 'pm_card_visa' });
  await brewery(syncInvoicePayment, { payToken, invoicePaymentId: payment.id });
}
