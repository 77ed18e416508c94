import { z } from 'zod';
import { line, time } from '#lib/core/fields.ts';
import { BrewwRunKind, BrewwRunStatus, IntegrationName, IntegrationState } from '#prisma/client/enums.ts';

/** Accepts one of Breww's ids, either as text or as the number that Breww gives. */
export const externalId = z.union([line(64), z.int().min(0)], 'Must be a Breww id.').transform(String);

export const integration = z
  .object({
    id: z.string(),
    teamId: z.string(),
    integration: z.enum(IntegrationName),
    lastState: z.enum(IntegrationState),
    hasConfig: z.boolean().describe('Whether a key is stored'),
    connectedAt: time,
    lastSeenAt: time,
    metadata: z.object({ business: z.object({ id: z.union([z.number(), z.string()]), name: z.string() }).optional() }),
  })
  .meta({ id: 'Integration' });

export const beerLink = z
  .object({
    integration: z.enum(IntegrationName),
    externalBeerId: z.string(),
    externalBeerName: z.string(),
    externalContainerId: z.string().nullable(),
    externalContainerName: z.string().nullable(),
    metadata: z.object({ code: z.string().nullable(), containerType: z.string().nullable() }),
    createdAt: time,
    updatedAt: time,
  })
  .meta({ id: 'BeerIntegration' });

export const brewwRun = z
  .object({
    id: z.string(),
    kind: z.enum(BrewwRunKind),
    status: z.enum(BrewwRunStatus),
    startedBy: z.string().nullable().describe('A name, or null for a scheduled sync'),
    step: z.string(),
    done: z.int(),
    total: z.int().describe('0 while the size of the step is unknown'),
    beersAdded: z.int(),
    beersMatched: z.int(),
    formatsLinked: z.int(),
    formatsChanged: z.int(),
    warnings: z.int(),
    error: z.string().nullable(),
    ordersError: z
      .string()
      .nullable()
      .describe("Why Breww's orders could not be read, so that its plain count was used"),
    createdAt: time,
    finishedAt: time.nullable(),
  })
  .meta({ id: 'BrewwRun' });

export const runReply = z.object({ run: brewwRun }).meta({ id: 'BrewwRunReply' });

export type BrewwRun = z.output<typeof brewwRun>;
