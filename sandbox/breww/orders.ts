import { z } from 'zod';
import { ORDER_STATUS, type Order, type Product } from './records.ts';

const FIRST_NUMBER = 5000;

export const orderFields = {
  status: z.enum(['draft', 'confirmed', 'invoiced', 'cancelled', 'completed']).optional(),
  lines: z
    .array(z.object({ product: z.coerce.number().nullable(), quantity: z.number(), dispatched: z.number().optional() }))
    .optional(),
  customer: z.string().optional(),
  reference: z.string().optional(),
  issueDate: z.iso.date().optional(),
  /** Gives the order a delivery that has not left yet. */
  awaitingDelivery: z.boolean().optional(),
};
type OrderFields = z.output<z.ZodObject<typeof orderFields>>;

export function changeOrder(order: Order, now: Date, fields: OrderFields): Order {
  const { status, lines, customer, reference, issueDate, awaitingDelivery } = fields;
  if (status) order.order_status = ORDER_STATUS[status];
  if (lines)
    order.order_lines = lines.map(({ dispatched = 0, ...line }) => ({ ...line, quantity_dispatched: dispatched }));
  if (customer) order.customer = { name: customer };
  if (reference !== undefined) order.po_number = reference;
  if (issueDate) order.issue_date = issueDate;
  if (awaitingDelivery) order.fulfillment = { dispatched: false, completed: false };
  order.last_modified_at = now.toISOString();
  return order;
}

/** The order is confirmed unless `fields` says otherwise. Confirming an order does not lower the stock. */
export function newOrder(id: number, now: Date, fields: OrderFields): Order {
  const order = {
    id,
    number: FIRST_NUMBER + id,
    order_status: ORDER_STATUS.confirmed,
    issue_date: now.toISOString().slice(0, 10),
    last_modified_at: now.toISOString(),
    po_number: null,
    customer: null,
    fulfillment: null,
    order_lines: [],
  };
  return changeOrder(order, now, fields);
}

function takeStock(product: Product, quantity: number, products: Product[]): void {
  const stock = product.quantity_in_stock_in_format ?? 0;
  const [part] = product.component_drinks ?? [];
  const singles = products.find(({ id, component_drinks: parts }) => {
    const isSameCan =
      String(parts?.[0]?.drink_id) === String(part?.drink_id) &&
      parts?.[0]?.container_type_id === part?.container_type_id;
    return id !== product.id && isSameCan && parts?.[0]?.quantity_in_product === 1;
  });
  const packedNow = singles && part && part.quantity_in_product > 1 ? Math.max(0, quantity - Math.max(0, stock)) : 0;
  product.quantity_in_stock_in_format = stock - (quantity - packedNow);
  if (singles && part && packedNow > 0) takeStock(singles, packedNow * part.quantity_in_product, products);
}

/** Lowers the stock and invoices the order, as Breww does by default. Cases that are not yet packed use up singles. */
export function dispatchOrder(order: Order, products: Product[]): void {
  for (const line of order.order_lines) {
    const ordered = products.find(({ id }) => id === line.product);
    const product = products.find(({ id }) => id === ordered?.aliasOf) ?? ordered;
    if (product) takeStock(product, line.quantity - line.quantity_dispatched, products);
    line.quantity_dispatched = line.quantity;
  }
  order.order_status = ORDER_STATUS.invoiced;
  order.fulfillment &&= { dispatched: true, completed: false };
}
