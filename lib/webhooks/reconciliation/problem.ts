import { z } from 'zod';

/** A problem is something that reconciliation found, and that a person should look at. */
export const problem = z.object({
  kind: z.enum([
    'unreadable',
    'stuck_call',
    'refused_call',
    'money_owed',
    'missing_transfer',
    'unknown_hold',
    'events_missed',
    'overdue_delivery',
    'stray_subscription',
    'derived_data_repaired',
  ]),
  message: z.string(),
  orderId: z.string().optional(),
  orderNumber: z.int().optional(),
  invoicePaymentId: z.string().optional(),
  invoicePaymentNumber: z.int().optional(),
  paymentIntentId: z.string().optional(),
  stripeId: z.string().optional().describe('The account, customer or hold that could not be read'),
});

export type Problem = z.output<typeof problem>;
