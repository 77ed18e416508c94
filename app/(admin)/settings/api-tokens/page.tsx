import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { NewTokenDialog } from '#components/staff/new-token-dialog.tsx';
import { NotForYourRole } from '#components/staff/not-for-your-role.tsx';
import { TokensTable } from '#components/staff/tokens-table.tsx';
import { Link } from '#components/ui/link.tsx';
import { Section } from '#components/ui/section.tsx';
import { listApiTokens } from '#lib/accounts/api-tokens.ts';
import { canManage } from '#lib/accounts/roles.ts';
import { load } from '#lib/api/pages.ts';

export const metadata: Metadata = { title: 'API tokens' };

export default async function ApiTokensPage(): Promise<ReactNode> {
  const team = await currentTeam();
  if (!canManage(team)) return <NotForYourRole title="Only owners and admins can see API tokens" />;
  const { results } = await load(listApiTokens, { teamId: team.id, pageSize: 200 });
  return (
    <Section
      title="API tokens"
      description="A token lets a program work for this team. It ends when it expires or you revoke it, or when whoever made it leaves the team or changes their password."
      actions={<NewTokenDialog teamId={team.id} />}
    >
      <TokensTable tokens={results} timeZone={team.timeZone} />
      <p className="mt-4 text-sm text-muted">
        Whoever writes the program will want the{' '}
        <Link href="/docs/api" className="link">
          API reference
        </Link>
        .
      </p>
    </Section>
  );
}
