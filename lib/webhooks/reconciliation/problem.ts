import { z } from 'zod';

/** Something that reconciliation found, and that a person should look at. */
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
  paymentIntentId: z.string().optional(),
});

export type Problem = z.output<typeof problem>;
