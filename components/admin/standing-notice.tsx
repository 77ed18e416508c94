import type { ReactNode } from 'react';
import { ButtonLink } from '#components/ui/button.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { WHILE_PENDING, WHILE_SUSPENDED, withReason } from '#lib/accounts/standing-words.ts';
import { loadStanding } from './load-standing.ts';

/** On every admin page of a brewery that is waiting for approval, or is suspended. */
export async function StandingNotice({ teamId }: { teamId: string }): Promise<ReactNode> {
  const { name, standing, standingReason, awrsNumber } = await loadStanding(teamId);
  if (standing === 'approved') return null;
  const className = 'mb-6 wrap-anywhere print:hidden';
  if (standing === 'suspended') {
    return (
      <Notice tone="danger" title={`The site’s operator has suspended ${name}`} className={className}>
        {withReason(WHILE_SUSPENDED, standingReason)}
      </Notice>
    );
  }
  const addNumber = (
    <ButtonLink href="/settings/terms" variant="secondary" size="sm">
      Add your AWRS number
    </ButtonLink>
  );
  return (
    <Notice title={`${name} is waiting to be approved`} action={!awrsNumber && addNumber} className={className}>
      {WHILE_PENDING} The site’s operator will check your details and AWRS number.
    </Notice>
  );
}
