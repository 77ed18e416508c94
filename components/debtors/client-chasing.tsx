import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { Link } from '#components/ui/link.tsx';
import { Section } from '#components/ui/section.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { load } from '#lib/api/pages.ts';
import { getClientLedger } from '#lib/clients/account/read-account.ts';
import type { Client } from '#lib/clients/schemas.ts';
import { dayOf } from '#lib/core/calendar.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { now } from '#lib/core/clock.ts';
import { formatDate } from '#lib/core/format.ts';
import { getClientChasing } from '#lib/debtors/mail/client-choices.ts';
import { listAccountMail } from '#lib/debtors/mail/list-account-mail.ts';
import { ChasingSwitch } from './chasing-switch.tsx';
import { RemindButton } from './remind-button.tsx';
import { KIND_NAMES, MailStatus } from './sent-table.tsx';
import { StatementDialog } from './statement-dialog.tsx';

const TURNED_OFF = (
  <>
    Off for every client, until you{' '}
    <Link href="/debtors/reminders" className="link">
      turn them on
    </Link>
    .
  </>
);

/** The card on a client's page. A client who has never had credit has none. */
export async function ClientChasing({ client, team }: { client: Client; team: ActorTeam }): Promise<ReactNode> {
  const { id: clientId, name, email } = client;
  const [{ chasing }, sent, ledger] = await Promise.all([
    load(getClientChasing, { clientId }),
    load(listAccountMail, { teamId: team.id, clientId, pageSize: 3 }),
    load(getClientLedger, { clientId, pageSize: 1 }),
  ]);
  if (ledger.total === 0 && !client.terms) return null;
  const editable = canManage(team);
  const emailTo = (editable && email) || undefined;
  const toggle = { clientId, disabled: !editable };
  return (
    <Section title="Reminders and statements">
      <Card className="space-y-4">
        {!email && <p className="text-sm text-warning">They have no email address, so they are sent neither.</p>}
        <ChasingSwitch
          {...toggle}
          field="getsReminders"
          label="Reminders"
          isOn={chasing.getsReminders}
          hint={!chasing.sendsReminders && TURNED_OFF}
        />
        <ChasingSwitch
          {...toggle}
          field="getsStatements"
          label="Monthly statements"
          isOn={chasing.getsStatements}
          hint={!chasing.sendsStatements && TURNED_OFF}
        />
        {sent.total > 0 && (
          <ul aria-label="Last sent" className="space-y-1.5 border-t pt-4 text-sm">
            {sent.results.map((mail) => (
              <li key={mail.id} className="flex flex-wrap items-center gap-x-2">
                {KIND_NAMES[mail.kind]}
                <MailStatus mail={mail} />
                <span className="ml-auto text-muted">{formatDate(mail.sentAt ?? mail.createdAt, team.timeZone)}</span>
              </li>
            ))}
            <li>
              <Link href={`/debtors/sent?clientId=${clientId}`} className="link">
                See what was sent
              </Link>
            </li>
          </ul>
        )}
        {ledger.total > 0 && (
          <div className="flex flex-wrap gap-2">
            {emailTo && client.overdueMinor > 0 && <RemindButton client={{ id: clientId, name }} label="Remind now" />}
            <StatementDialog client={{ id: clientId, name }} today={dayOf(now(), team.timeZone)} emailTo={emailTo} />
          </div>
        )}
      </Card>
    </Section>
  );
}
