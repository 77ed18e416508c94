import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { DescriptionList } from '#components/ui/description-list.tsx';
import { Link } from '#components/ui/link.tsx';
import { Section } from '#components/ui/section.tsx';
import { ROLE_NAMES } from '#lib/accounts/roles.ts';
import type { PlatformUserDetail } from '#lib/platform/find-users.ts';

export function UserDetails({ user }: { user: PlatformUserDetail }): ReactNode {
  const teams = user.teams.length > 0 && (
    <ul className="space-y-1">
      {user.teams.map(({ id, name, role, teamRole }) => (
        <li key={id}>
          {teamRole === 'brewery' ? (
            <Link href={`/platform/breweries/${id}`} className="link">
              {name}
            </Link>
          ) : (
            name
          )}
          <span className="text-muted"> · {ROLE_NAMES[role]}</span>
        </li>
      ))}
    </ul>
  );
  return (
    <Section title="Details" description="The business and phone are from their latest order.">
      <Card>
        <DescriptionList
          className="wrap-anywhere"
          items={[
            { label: 'Email', value: `${user.email}${user.emailVerifiedAt ? '' : ' (not confirmed)'}` },
            { label: 'Business', value: user.businessName },
            { label: 'Phone', value: user.phone },
            { label: 'Teams', value: teams },
          ]}
        />
      </Card>
    </Section>
  );
}
