import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { beerHref, breweryHref } from '#components/shop/describe.ts';
import { FollowButton } from '#components/shop/following/follow-button.tsx';
import { StockAlertButton } from '#components/shop/following/stock-alert-button.tsx';
import { loadFollows, loadStockAlerts } from '#components/shop/loaders.ts';
import { Card } from '#components/ui/card.tsx';
import { Link } from '#components/ui/link.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Section } from '#components/ui/section.tsx';

export const metadata: Metadata = { title: 'Following' };

const ROW = 'flex items-center justify-between gap-3 px-4 py-3 text-sm';

function Rows({ empty, children }: { empty: ReactNode; children: ReactNode[] | undefined }): ReactNode {
  return (
    <Card flush>
      {children?.length ? <ul className="divide-y">{children}</ul> : <p className="p-4 text-sm text-muted">{empty}</p>}
    </Card>
  );
}

export default async function FollowingPage(): Promise<ReactNode> {
  const [teams, alerts] = await Promise.all([loadFollows(), loadStockAlerts()]);
  return (
    <div className="mx-auto max-w-3xl">
      <PageHeader title="Following" />
      <Section
        title="Breweries"
        description="Their new beers show when you open the shop, and they can email you their list."
      >
        <Rows
          empty={
            <>
              None yet. Choose Follow on the page of{' '}
              <Link href="/shop/breweries" className="link">
                any brewery
              </Link>
              .
            </>
          }
        >
          {teams?.map((team) => (
            <li key={team.id} className={ROW}>
              <Link href={breweryHref(team)} className="min-w-0 font-medium hover:underline">
                {team.name}
              </Link>
              <FollowButton slug={team.slug} name={team.name} />
            </li>
          ))}
        </Rows>
      </Section>
      <Section
        title="Beers that you are waiting for"
        description="You get one email when each is back."
        className="mt-8"
      >
        <Rows empty="None. Choose Email me beside anything that has sold out.">
          {alerts?.map(({ variantId, beerId, beerName, format, brewery }) => (
            <li key={variantId} className={ROW}>
              <div className="min-w-0">
                <Link href={beerHref({ id: beerId })} className="font-medium hover:underline">
                  {beerName}
                </Link>
                <p className="text-muted">
                  {format} · {brewery}
                </p>
              </div>
              <StockAlertButton variantId={variantId} name={`${beerName}, ${format}`} />
            </li>
          ))}
        </Rows>
      </Section>
    </div>
  );
}
