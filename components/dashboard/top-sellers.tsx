'use client';

import type { ReactNode } from 'react';
import { Avatar } from '#components/ui/avatar.tsx';
import { Card } from '#components/ui/card.tsx';
import { Money } from '#components/ui/money.tsx';
import { Section } from '#components/ui/section.tsx';
import { plural } from '#lib/core/format.ts';
import type { Sales } from '#lib/dashboard/get-sales.ts';
import { LinkRow } from './queue-card.tsx';

interface RankingProps {
  title: string;
  path: string;
  rows: { id: string; name: string; colour?: string; detail: string; salesMinor: number }[];
}

function Ranking({ title, path, rows }: RankingProps): ReactNode {
  return (
    <Section title={title}>
      <Card flush>
        <ol aria-label={title} className="divide-y">
          {rows.map(({ id, name, colour, detail, salesMinor }) => (
            <LinkRow
              key={id}
              href={`${path}/${id}`}
              title={name}
              detail={detail}
              icon={<Avatar square name={name} colour={colour} />}
              aside={<Money minor={salesMinor} />}
            />
          ))}
        </ol>
      </Card>
    </Section>
  );
}

export function TopSellers({ sales }: { sales: Sales }): ReactNode {
  return (
    <div className="grid gap-x-4 gap-y-10 md:grid-cols-2">
      <Ranking
        title="Top beers"
        path="/beers"
        rows={sales.topBeers.map((beer) => ({ ...beer, detail: `${beer.units.toLocaleString('en-GB')} sold` }))}
      />
      <Ranking
        title="Top clients"
        path="/clients"
        rows={sales.topClients.map((client) => ({ ...client, detail: plural(client.orderCount, 'order') }))}
      />
    </div>
  );
}
