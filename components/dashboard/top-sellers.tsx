'use client';

import type { ReactNode } from 'react';
import { Avatar } from '#components/ui/avatar.tsx';
import { Card } from '#components/ui/card.tsx';
import { Link } from '#components/ui/link.tsx';
import { Money } from '#components/ui/money.tsx';
import { Section } from '#components/ui/section.tsx';
import { plural } from '#lib/core/format.ts';
import type { Sales } from '#lib/dashboard/get-sales.ts';

interface RankingProps {
  title: string;
  path: string;
  rows: { id: string; name: string; colour?: string; detail: string; salesMinor: number }[];
}

function Ranking({ title, path, rows }: RankingProps): ReactNode {
  return (
    <Section title={title}>
      <Card flush>
        <ol aria-label={title} className="divide-y text-sm">
          {rows.map(({ id, name, colour, detail, salesMinor }) => (
            <li key={id} className="relative flex min-h-11 items-center gap-3 pr-4 pl-3 hover:bg-sunken/60 md:min-h-10">
              <Avatar square size="sm" name={name} colour={colour} />
              <Link href={`${path}/${id}`} className="stretched-link min-w-0 grow truncate font-medium">
                {name}
              </Link>
              <span className="shrink-0 text-xs text-muted">{detail}</span>
              <Money minor={salesMinor} className="min-w-20 shrink-0 text-right" />
            </li>
          ))}
        </ol>
      </Card>
    </Section>
  );
}

export function TopSellers({ sales }: { sales: Sales }): ReactNode {
  return (
    <div className="grid gap-x-4 gap-y-6 md:grid-cols-2">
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
