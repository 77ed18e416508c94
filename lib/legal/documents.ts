import { z } from 'zod';
import { superUser } from '#lib/accounts/access.ts';
import { legalVersion, versionsInForce } from '#lib/accounts/agreements.ts';
import { LEGAL_TITLES } from '#lib/accounts/legal-titles.ts';
import { auditPlatform } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { time } from '#lib/core/fields.ts';
import { anyone, defineOperation } from '#lib/core/operation.ts';
import { LegalKind } from '#prisma/client/enums.ts';

export const legalKind = z.enum(LegalKind);

const published = z.object({ kind: legalKind, version: z.int() }).meta({ id: 'LegalVersion' });

const legalDocument = published
  .extend({ body: z.string().describe('Markdown'), publishedAt: time })
  .meta({ id: 'LegalDocument' });

export type LegalVersion = z.output<typeof published>;
export type LegalDocument = z.output<typeof legalDocument>;

export const listLegalDocuments = defineOperation({
  route: 'GET /public/legal',
  summary: "List the versions in force of the operator's terms, privacy notice and contact details",
  description: 'One that the operator has not published is left out.',
  access: anyone,
  input: z.object({}),
  output: z.object({ documents: z.array(published) }),
  run: async () => ({ documents: await versionsInForce(db()) }),
});

export const getLegalDocument = defineOperation({
  route: 'GET /public/legal/:kind',
  summary: 'Get the terms, the privacy notice or the contact details',
  access: anyone,
  input: z.object({ kind: legalKind, version: legalVersion.optional().describe('By default, the one in force') }),
  output: z.object({ document: legalDocument }),
  async run({ input: where }) {
    const document = await db().legalDocument.findFirst({ where, orderBy: { version: 'desc' } });
    if (!document) throw new AppError('not_found', 'The operator of this site has not published that.');
    return { document };
  },
});

export const publishLegalDocument = defineOperation({
  route: 'PUT /platform/legal/:kind',
  summary: 'Publish a new version of the terms, the privacy notice or the contact details',
  description: 'It is in force at once. Earlier versions stay readable, and unchanged text makes no new one.',
  access: superUser,
  input: z.object({
    kind: legalKind,
    body: z.string().trim().min(1).max(100_000).describe('Markdown'),
    replaces: z.int().min(0).optional().describe('The version that was edited, or 0. Refused if there is a newer one'),
  }),
  output: z.object({ document: legalDocument }),
  run: ({ input: { kind, body, replaces } }) =>
    transaction(async (tx) => {
      // The settings' one row stands in for a lock on the numbering.
      await tx.$executeRaw`SELECT 1 FROM "PlatformSettings" FOR NO KEY UPDATE`;
      const current = await tx.legalDocument.findFirst({ where: { kind }, orderBy: { version: 'desc' } });
      if (current?.body === body) return { document: current };
      const last = current?.version ?? 0;
      if (replaces !== undefined && replaces !== last) {
        throw new AppError(
          'conflict',
          'Another version was published meanwhile. Copy your text, and reload to see it.',
        );
      }
      const document = await tx.legalDocument.create({ data: { kind, version: last + 1, body, publishedAt: now() } });
      await auditPlatform(tx, 'terms', `Published version ${last + 1} of the ${LEGAL_TITLES[kind].toLowerCase()}`);
      return { document };
    }),
});
