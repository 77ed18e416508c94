import { z } from 'zod';
import { time } from '#lib/core/fields.ts';
import { terms } from '#lib/receivables/schemas.ts';

export const ownAccount = z
  .object({
    terms: terms.nullable(),
    request: z
      .object({ askedAt: time, isDeclined: z.boolean(), expiresAt: time.describe('They can ask again from then') })
      .nullable()
      .describe('Null once they have terms'),
  })
  .meta({ id: 'OwnAccount' });

export const accountRequest = z
  .object({
    id: z.string(),
    businessName: z.string(),
    postcode: z.string(),
    phone: z.string().nullable(),
    message: z.string().nullable(),
    user: z.object({ name: z.string(), email: z.string() }),
    client: z
      .object({ id: z.string(), name: z.string(), lastOrderAt: time.nullable() })
      .nullable()
      .describe('The client that they already order for, which is the one that would get the terms'),
    createdAt: time,
  })
  .meta({ id: 'AccountRequest' });

export type OwnAccount = z.output<typeof ownAccount>;
export type AccountRequest = z.output<typeof accountRequest>;
