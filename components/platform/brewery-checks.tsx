import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { DescriptionList } from '#components/ui/description-list.tsx';
import { Link } from '#components/ui/link.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Section } from '#components/ui/section.tsx';
import { ROLE_NAMES } from '#lib/accounts/roles.ts';
import type { PlatformTeamDetail } from '#lib/platform/find-teams.ts';
import { StandingBadge } from './standing-badge.tsx';

const HMRC_LOOK_UP = 'https://www.gov.uk/check-alcohol-wholesaler-registration';

export function SimilarBreweries({ similar }: Pick<PlatformTeamDetail, 'similar'>): ReactNode {
  if (similar.length === 0) return null;
  return (
    <Notice tone="warning" title="Buyers could mistake it for another brewery">
      <ul className="mt-1 space-y-1.5">
        {similar.map(({ id, name, standing, hasSameAwrsNumber }) => (
          <li key={id} className="flex flex-wrap items-center gap-x-2">
            <Link href={`/platform/breweries/${id}`} className="link wrap-anywhere">
              {name}
            </Link>
            <StandingBadge standing={standing} />
            {hasSameAwrsNumber && 'has the same AWRS number'}
          </li>
        ))}
      </ul>
    </Notice>
  );
}

/** What an operator needs to check that a brewery is who it says, and to reach it. */
export function BreweryDetails({ team }: { team: PlatformTeamDetail }): ReactNode {
  const awrs = (
    <>
      {team.awrsNumber ?? 'None given'}
      <a href={HMRC_LOOK_UP} target="_blank" rel="noreferrer" className="block w-fit link">
        Look it up at HMRC
      </a>
    </>
  );
  const staff = (
    <ul className="space-y-2">
      {team.members.map(({ user, role }) => (
        <li key={user.id}>
          <Link href={`/platform/users/${user.id}`} className="link">
            {user.name}
          </Link>
          <span className="block text-muted">
            {ROLE_NAMES[role]} · {user.email}
          </span>
        </li>
      ))}
    </ul>
  );
  const address = [team.addressLine1, team.addressLine2, team.city, team.postcode].filter(Boolean).join(', ');
  return (
    <Section title="Details" description="The brewery gave these itself.">
      <Card>
        <DescriptionList
          className="wrap-anywhere"
          items={[
            { label: 'AWRS number', value: awrs },
            { label: 'VAT number', value: team.vatNumber },
            { label: 'Address', value: address || 'None given' },
            { label: 'Email', value: team.contactEmail },
            { label: 'Phone', value: team.phone },
            { label: 'Website', value: team.website },
            { label: 'Stripe', value: team.takesPayments ? 'Can take payments' : 'Cannot take payments' },
            { label: 'Staff', value: staff },
          ]}
        />
      </Card>
    </Section>
  );
}
