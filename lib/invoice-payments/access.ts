import { z } from 'zod';
import { ofOwningTeam } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import type { Access, Transport } from '#lib/core/operation.ts';
import { countUse } from '#lib/core/rate-limit.ts';
import { RATES } from '#lib/core/rates.ts';
import { clientAddress } from '#lib/core/request-context.ts';
import { sha256 } from '#lib/core/text.ts';
import type { PayLink, Team } from '#prisma/client/client.ts';

const breweryOf = ({ invoicePaymentId: id }: { invoicePaymentId: string }): Promise<{ teamId: string } | null> =>
  db().invoicePayment.findUnique({ where: { id }, select: { teamId: true } });

export const invoicePaymentReader = ofOwningTeam('member', 'card payment', breweryOf);
export const invoicePaymentManager = ofOwningTeam('manager', 'card payment', breweryOf);

export const payToken = z
  .string('Send the secret from the payment link in a Pay-Token header.')
  .min(1)
  .max(100)
  .describe('What follows the # in the payment link');

export const withPayToken: Transport = { headers: { payToken: 'Pay-Token' } };

export const payLinkHolder: Access<{ payToken: string }, { link: PayLink; team: Team }> = {
  who: 'Whoever has the payment link',
  needsSignIn: false,
  async grant(_caller, input) {
    const link = await db().payLink.findUnique({
      where: { tokenHash: sha256(input.payToken) },
      include: { team: true },
    });
    await (link ? countUse(RATES.payLinkRequests, link.tokenHash) : countUse(RATES.wrongPayLinks, clientAddress()));
    if (!link)
      throw new AppError(
        'forbidden',
        'This link does not work. Check that you have all of it, or ask the brewery for another.',
      );
    return { link, team: link.team };
  },
};
