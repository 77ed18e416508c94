import { z } from 'zod';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import type { AgreementOccasion, LegalKind } from '#prisma/client/enums.ts';
import { AGREED_KINDS, LEGAL_TITLES } from './legal-titles.ts';

export const legalVersion = z.int().min(1).max(1_000_000);

export const agreedTo = z
  .object({ terms: legalVersion.optional(), privacy: legalVersion.optional() })
  .optional()
  .describe(
    'The versions that the person was shown, from `GET /public/legal`. One that is not in force is refused with 409. ' +
      'Left out, those in force are recorded, as not named.',
  );

/** The newest version of each document that the operator has published. */
export async function versionsInForce(tx: Transaction): Promise<{ kind: LegalKind; version: number }[]> {
  const newest = await tx.legalDocument.groupBy({ by: ['kind'], _max: { version: true }, orderBy: { kind: 'asc' } });
  return newest.map(({ kind, _max }) => ({ kind, version: _max.version ?? 0 }));
}

export async function recordAgreement(
  tx: Transaction,
  userId: string,
  occasion: AgreementOccasion,
  named: z.output<typeof agreedTo> = {},
): Promise<void> {
  const inForce = await versionsInForce(tx);
  const data = AGREED_KINDS.flatMap((kind) => {
    const version = inForce.find((one) => one.kind === kind)?.version;
    const wasNamed = named[kind] !== undefined;
    if (wasNamed && named[kind] !== version) {
      const title = LEGAL_TITLES[kind].toLowerCase();
      throw new AppError('conflict', `Version ${named[kind]} of the ${title} is not in force. Read the current one.`);
    }
    return version ? [{ userId, kind, version, occasion, wasNamed, agreedAt: now() }] : [];
  });
  if (data.length > 0) await tx.agreement.createMany({ data, skipDuplicates: true });
}
