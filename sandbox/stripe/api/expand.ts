import { INVOICE_EXPANSIONS } from '#sandbox/stripe/billing/invoice-intents.ts';
import { invalidRequest } from '#sandbox/stripe/errors.ts';
import type { World } from '#sandbox/stripe/world.ts';

const MAX_DEPTH = 4;

/** The table of the world that holds a kind of object. */
export type Kind = {
  [Name in keyof World]: World[Name] extends { get(id: string): { object: string } | undefined } ? Name : never;
}[keyof World];

/** Where the references are: a kind, or an object, such as a list, with references inside it. */
export type Layout = Kind | { [field: string]: Layout };

const REFERENCES: { [Name in Kind]?: Record<string, Layout> } = {
  applicationFees: { account: 'accounts', originating_transaction: 'charges', refunds: { data: 'feeRefunds' } },
  charges: {
    application_fee: 'applicationFees',
    balance_transaction: 'balanceTransactions',
    customer: 'customers',
    payment_intent: 'intents',
    transfer: 'transfers',
    transfer_data: { destination: 'accounts' },
  },
  disputes: { charge: 'charges', payment_intent: 'intents' },
  feeRefunds: { fee: 'applicationFees' },
  intents: {
    customer: 'customers',
    latest_charge: 'charges',
    payment_method: 'paymentMethods',
    transfer_data: { destination: 'accounts' },
  },
  invoices: { confirmation_secret: {}, customer: 'customers', payments: {} },
  paymentMethods: { customer: 'customers' },
  promotionCodes: { promotion: { coupon: 'coupons' } },
  refunds: { charge: 'charges', payment_intent: 'intents', transfer_reversal: 'reversals' },
  reversals: { source_refund: 'refunds', transfer: 'transfers' },
  subscriptions: {
    customer: 'customers',
    default_payment_method: 'paymentMethods',
    latest_invoice: 'invoices',
    schedule: 'schedules',
  },
  transfers: { destination: 'accounts', reversals: { data: 'reversals' }, source_transaction: 'charges' },
};

export type Expansion = { field: string; layout: Layout }[];

/** Checks a path against the layout alone, so a wrong one is refused before any work, even if its field is empty. */
export function planExpansion(root: Layout, path: string): Expansion {
  const fields = path.split('.');
  if (fields.length > MAX_DEPTH) {
    throw invalidRequest(`You cannot expand more than ${MAX_DEPTH} levels of a property (${path}).`, {
      param: 'expand',
    });
  }
  let layout = root;
  return fields.map((field) => {
    const references = typeof layout === 'string' ? (REFERENCES[layout] ?? {}) : layout;
    const next = Object.hasOwn(references, field) ? references[field] : undefined;
    if (!next) throw invalidRequest(`This property cannot be expanded (${path}).`, { param: 'expand' });
    layout = next;
    return { field, layout };
  });
}

export function expand(world: World, value: unknown, expansion: Expansion): unknown {
  const [step, ...rest] = expansion;
  if (!step || typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => expand(world, item, expansion));
  const parent = value as Record<string, unknown>;
  const workOut = parent.object === 'invoice' ? INVOICE_EXPANSIONS[step.field] : undefined;
  const child = workOut ? workOut(world, String(parent.id)) : parent[step.field];
  const fetched = typeof child === 'string' && typeof step.layout === 'string' ? world[step.layout].get(child) : child;
  return { ...value, [step.field]: expand(world, fetched, rest) };
}
