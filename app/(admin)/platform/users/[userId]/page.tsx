import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AgreementsSection } from '#components/legal/agreements-section.tsx';
import { canOperate } from '#components/platform/can-operate.ts';
import { UserDecision } from '#components/platform/decision-dialogs.tsx';
import { NotesAndHistory } from '#components/platform/notes-and-history.tsx';
import { StandingBadge } from '#components/platform/standing-badge.tsx';
import { SuspensionNotice } from '#components/platform/suspension-notice.tsx';
import { TradeFigures } from '#components/platform/trade-figures.tsx';
import { TurnOffUserTwoStep } from '#components/platform/turn-off-two-step.tsx';
import { UserDetails } from '#components/platform/user-details.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { isSuperUser } from '#lib/accounts/roles.ts';
import { load, signedInActor } from '#lib/api/pages.ts';
import { formatDate } from '#lib/core/format.ts';
import { listUserAgreements } from '#lib/legal/list-agreements.ts';
import { getPlatformUser } from '#lib/platform/find-users.ts';

export const metadata: Metadata = { title: 'User' };

export default async function UserPage(props: { params: Promise<{ userId: string }> }): Promise<ReactNode> {
  const { user } = await load(getPlatformUser, await props.params);
  const { id, name, standing } = user;
  const canDecide = (await canOperate()) && !user.erasedAt && id !== (await signedInActor()).id;
  return (
    <>
      <PageHeader
        title={name}
        description={`Joined on ${formatDate(user.createdAt)}`}
        badge={<StandingBadge standing={standing} />}
        back={{ href: '/platform/users', label: 'Users' }}
        actions={
          canDecide && (
            <>
              {user.twoStepSince && !isSuperUser(user.teams) && <TurnOffUserTwoStep userId={id} name={name} />}
              <UserDecision {...{ id, name, standing }} />
            </>
          )
        }
      />
      <div className="space-y-6">
        <SuspensionNotice {...user} />
        <TradeFigures figures={user} label="Purchases" search={user.email} />
        <div className="grid gap-6 lg:grid-cols-2">
          <UserDetails user={user} />
          <NotesAndHistory subjectId={id} />
        </div>
        <AgreementsSection {...await load(listUserAgreements, { userId: id })} />
      </div>
    </>
  );
}
