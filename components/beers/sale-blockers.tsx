import type { ReactNode } from 'react';
import { loadStanding } from '#components/admin/load-standing.ts';
import { loadConnectAccount } from '#components/integrations/load-connect-account.ts';
import { Notice } from '#components/ui/notice.tsx';
import type { Settings } from '#lib/accounts/settings-schema.ts';
import { withReason } from '#lib/accounts/standing-words.ts';
import type { Beer } from '#lib/catalog/schemas.ts';
import { currentFormats } from './beer-words.ts';
import type { BeerSectionProps } from './section-props.ts';

function blockersOf(beer: Beer, takesPayments: boolean, standing: Settings['standing']): string[] {
  if (beer.archived) return ['It is archived. Restore it to sell it again.'];
  const formats = currentFormats(beer);
  const soldOut = formats.length > 0 && formats.every(({ available }) => available === 0);
  return [
    formats.length === 0 && 'It has no format, such as a keg or a case.',
    soldOut && 'Every format is sold out, or promised to other orders.',
    beer.hiddenAt !== null && withReason('The site’s operator has hidden it.', beer.hiddenReason),
    !beer.showPublic && !beer.hiddenAt && 'It is a draft, so the shop does not show it.',
    standing !== 'approved' && `The brewery is ${standing === 'pending' ? 'waiting to be approved' : 'suspended'}.`,
    !takesPayments && 'The brewery is not set up to take payments. Only clients with credit terms can order from it.',
  ].filter((reason) => reason !== false);
}

export async function SaleBlockers({ beer, team }: BeerSectionProps): Promise<ReactNode> {
  const [{ state }, { standing }] = await Promise.all([loadConnectAccount(team.id), loadStanding(team.id)]);
  const reasons = blockersOf(beer, state === 'active', standing);
  if (reasons.length === 0) return null;
  return (
    <Notice tone="info" title="Clients cannot order this beer" className="mb-6 wrap-anywhere">
      <ul className={reasons.length > 1 ? 'list-disc pl-4' : undefined}>
        {reasons.map((reason) => (
          <li key={reason}>{reason}</li>
        ))}
      </ul>
    </Notice>
  );
}
