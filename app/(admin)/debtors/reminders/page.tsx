import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { DebtorsHeader } from '#components/debtors/debtors-header.tsx';
import { NoEmailNotice } from '#components/debtors/no-email-notice.tsx';
import { SendingSwitch } from '#components/debtors/sending-switch.tsx';
import { StepRow } from '#components/debtors/step-row.tsx';
import { ButtonLink } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Section } from '#components/ui/section.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { load } from '#lib/api/pages.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { plural } from '#lib/core/format.ts';
import { listDebtors } from '#lib/debtors/list-debtors.ts';
import { getReminderSettings } from '#lib/debtors/reminders/reminder-settings.ts';
import { QUIET_DAYS, WHEN_SENT } from '#lib/debtors/vocabulary.ts';

export const metadata: Metadata = { title: 'Reminders' };

export default async function RemindersPage(): Promise<ReactNode> {
  const team = await currentTeam();
  const teamId = team.id;
  const [{ reminderSettings: settings }, { withoutEmail }] = await Promise.all([
    load(getReminderSettings, { teamId }),
    load(listDebtors, { teamId, pageSize: 1 }),
  ]);
  const { sendsReminders, sendsStatements, clientsDue, canSend, sender, dailyLimit } = settings;
  const editable = canManage(team);
  const due =
    clientsDue === 0 ? 'Nobody is due one now.' : `${plural(clientsDue, 'client is', 'clients are')} due one now.`;
  const today = dayOf(now(), team.timeZone);
  return (
    <>
      <DebtorsHeader current="/debtors/reminders" description="Let Brewski do the chasing, in your own words." />
      <div className="mb-8 space-y-3 empty:hidden">
        {!canSend && (
          <Notice tone="warning">
            Nothing can be sent until your brewery is approved and this site can send email.
          </Notice>
        )}
        {!sender.bank && (
          <Notice
            action={
              <ButtonLink href="/settings/credit" variant="secondary" size="sm">
                Bank details
              </ButtonLink>
            }
          >
            You have no bank details, so reminders and statements cannot say where to pay.
          </Notice>
        )}
        <NoEmailNotice count={withoutEmail} />
      </div>
      <div className="space-y-10">
        <Section
          split
          title="Reminders"
          description={`One email a client, listing what is due, and at least ${QUIET_DAYS} days after their last. An invoice that is paid or queried is never chased. Replies come to ${sender.replyAddress ?? 'you'}.`}
        >
          <Card flush>
            <div className="p-4 sm:p-5">
              <SendingSwitch
                teamId={teamId}
                field="sendsReminders"
                what="reminders"
                hint={`They go ${WHEN_SENT}. ${due}`}
                warning={`${due} Reminders go ${WHEN_SENT}, so first record the payments that have reached your bank. You can leave a client out on their page.`}
                isOn={sendsReminders}
                disabled={!editable}
              />
            </div>
            <ul aria-label="Schedule" className="divide-y border-t">
              {settings.steps.map((step) => (
                <StepRow key={step.stage} {...{ teamId, step, settings, today, editable }} />
              ))}
            </ul>
          </Card>
        </Section>
        <Section
          split
          title="Monthly statements"
          description="For any other period, choose Statement on a client’s page."
        >
          <Card>
            <SendingSwitch
              teamId={teamId}
              field="sendsStatements"
              what="monthly statements"
              hint="On a month’s first weekday, each client who ended the last with a balance gets its statement as a PDF."
              warning="The first will be for this month, and will go when it has ended."
              isOn={sendsStatements}
              disabled={!editable}
            />
          </Card>
          <p className="mt-3 text-xs text-muted">
            You can send {dailyLimit.toLocaleString('en-GB')} reminders and statements a day. Any more wait for the
            next.
          </p>
        </Section>
      </div>
    </>
  );
}
