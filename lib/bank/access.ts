import { ofOwningTeam } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';

const select = { teamId: true };

export const lineManager = ofOwningTeam('manager', 'bank line', ({ bankLineId }: { bankLineId: string }) =>
  db().bankLine.findUnique({ where: { id: bankLineId }, select }),
);

export const statementManager = ofOwningTeam(
  'manager',
  'bank statement',
  ({ bankStatementId }: { bankStatementId: string }) =>
    db().bankStatement.findUnique({ where: { id: bankStatementId }, select }),
);

export const payerManager = ofOwningTeam('manager', 'payer', ({ bankPayerId }: { bankPayerId: string }) =>
  db().bankPayer.findUnique({ where: { id: bankPayerId }, select }),
);
