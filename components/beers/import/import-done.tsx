'use client';

import { CircleCheck } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button, ButtonLink } from '#components/ui/button.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import type { ImportResult } from '#lib/catalog/import/import-beers.ts';
import { plural } from '#lib/core/format.ts';

export function ImportDone({ teamId, result }: { teamId: string; result: ImportResult }): ReactNode {
  const [drafts, setDrafts] = useState(result.newBeerIds);
  const newBeers = plural(result.newBeers, 'new beer');
  const publish = useAction(
    async () => {
      await api.publishBeers({ teamId, beerIds: drafts });
      setDrafts([]);
    },
    { success: `${newBeers} published` },
  );
  return (
    <div role="status">
      <EmptyState
        icon={<CircleCheck />}
        tone="success"
        title={`${plural(result.created, 'format')} added, ${result.updated.toLocaleString('en-GB')} changed`}
        description={
          drafts.length > 0 &&
          'Clients cannot see new beers until you publish them. Each declares gluten: check its allergens on its page.'
        }
        action={
          <div className="flex flex-wrap justify-center gap-2">
            <ButtonLink href="/beers" variant="secondary">
              See your beers
            </ButtonLink>
            {drafts.length > 0 && (
              <Button pending={publish.pending} onClick={() => publish.run()}>
                Publish {newBeers}
              </Button>
            )}
          </div>
        }
      />
    </div>
  );
}
