import { z } from 'zod';
import { containerType } from '#lib/catalog/schemas.ts';
import { MAX_EMPTIES } from '#lib/clients/vocabulary.ts';
import { id, optionalLine, time } from '#lib/core/fields.ts';
import { address } from '#lib/orders/schemas.ts';
import { StopKind, StopStatus } from '#prisma/client/enums.ts';
import { MAX_REASON_LENGTH, MAX_RECEIVER_LENGTH } from './vocabulary.ts';

// No price, total or balance is named in this file, so none can reach a driver or another member of a group.

export const van = z.object({ id: z.string(), name: z.string(), maxLoadKg: z.int() }).meta({ id: 'Van' });

const goods = z.object({ beerName: z.string(), format: z.string(), containerType, quantity: z.int() });
const empties = z.object({ kegs: z.int(), casks: z.int() }).meta({ id: 'StopEmpties' });
const part = z.object({ number: z.int(), teamName: z.string(), lines: z.array(goods.meta({ id: 'StopLine' })) });

const stopForDriver = z.object({
  id: z.string(),
  kind: z.enum(StopKind),
  status: z.enum(StopStatus),
  name: z.string().describe('The buyer, or for a drop-off the hub'),
  address: address.nullable().describe('Null for a hub or a client that has given none'),
  phone: z.string().nullable(),
  instructions: z.string().nullable(),
  orders: z.array(part).describe('One, or each part of a group order. A call for empties has none.'),
  emptiesHeld: empties.nullable().describe('What the client has of yours. Null where there are none to collect.'),
  emptiesCollected: empties,
  closedAt: time.nullable(),
  receivedBy: z.string().nullable(),
  reason: z
    .string()
    .nullable()
    .describe('Why it failed or was removed, or why its order could not be marked delivered'),
});

const stop = stopForDriver
  .extend({
    orders: z.array(part.extend({ id: z.string() })),
    orderId: z.string().nullable(),
    groupOrderId: z.string().nullable(),
    clientId: z.string().nullable(),
    dueDate: z.string().nullable().describe('The day that the buyer expects it, or by which a hub needs it'),
    waitingOn: z.array(z.string()).describe('The breweries whose part of a group order the hub does not have yet'),
    weightKg: z.int(),
    hasPhoto: z.boolean(),
  })
  .meta({ id: 'RunStop' });

const runFacts = z.object({
  id: z.string(),
  teamId: z.string(),
  date: z.string(),
  van: van.nullable(),
  driverName: z.string().nullable(),
  status: z.enum(['planned', 'out', 'finished']).describe('`finished` once every stop has an outcome'),
  stopCounts: z.object({ pending: z.int(), done: z.int(), failed: z.int() }).meta({ id: 'StopCounts' }),
  weightKg: z.int().describe('An estimate of the load, without empties'),
  dispatchedAt: time.nullable(),
});

export const runSummary = runFacts.meta({ id: 'RunSummary' });

const run = runFacts
  .extend({
    toDispatch: z.int().describe('How many of its orders have not been dispatched'),
    linkExpiresAt: time.nullable().describe('Null unless it has a driver’s link that still works'),
    stops: z.array(stop),
    load: z
      .array(goods.extend({ teamName: z.string().nullable().describe('Null for your own beer'), weightKg: z.int() }))
      .describe('Totals by beer and format'),
  })
  .meta({ id: 'Run' });

export const runReply = z.object({ run }).meta({ id: 'RunReply' });

const refusal = z
  .object({ id: z.string().describe('Of the order, group order or client'), message: z.string() })
  .meta({ id: 'RunRefusal' });

export const runWithRefusals = z.object({ run, refused: z.array(refusal) }).meta({ id: 'RunChangeReply' });

export const driverRunReply = z
  .object({
    run: z.object({
      id: z.string(),
      date: z.string(),
      teamName: z.string(),
      teamPhone: z.string().nullable(),
      timeZone: z.string(),
      linkExpiresAt: time,
      stops: z.array(stopForDriver),
    }),
  })
  .meta({ id: 'DriverRunReply' });

const emptiesCount = z.int().min(0).max(MAX_EMPTIES).default(0);

export const outcomeKey = z
  .string('Send an Idempotency-Key header, so that a retry cannot count twice.')
  .min(1)
  .max(255);

export const stopOutcome = z.object({
  stopId: id,
  idempotencyKey: outcomeKey,
  status: z.enum(['done', 'failed']),
  receivedBy: optionalLine(MAX_RECEIVER_LENGTH),
  reason: optionalLine(MAX_REASON_LENGTH).describe('Why it failed. The buyer is not shown it.'),
  kegs: emptiesCount.describe('Empties collected, with `done`'),
  casks: emptiesCount,
  at: z.iso.datetime().optional().describe('When it happened, if that was before the request'),
});

export type Van = z.output<typeof van>;
export type Run = z.output<typeof run>;
export type RunSummary = z.output<typeof runSummary>;
export type Stop = z.output<typeof stop>;
export type Refusal = z.output<typeof refusal>;
export type DriverRun = z.output<typeof driverRunReply>['run'];
export type DriverStop = z.output<typeof stopForDriver>;
export type StopOutcome = z.output<typeof stopOutcome>;
