'use client';

import { MapPinned, Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SettingsProps } from '#components/settings/load-settings.ts';
import { deliveryTerms } from '#components/shop/describe.ts';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Link } from '#components/ui/link.tsx';
import { Section } from '#components/ui/section.tsx';
import { api } from '#lib/api/client.ts';
import { zoneOffer } from '#lib/delivery/offer.ts';
import type { Zone } from '#lib/delivery/schemas.ts';
import { ZoneDialog } from './zone-dialog.tsx';
import { ZoneSummary } from './zone-summary.tsx';

function DeleteZone({ zone, isLast }: { zone: Zone; isLast: boolean }): ReactNode {
  const after = isLast
    ? 'With no zones, you deliver everywhere, on your usual terms.'
    : 'Clients there get a wider zone, if one covers them.';
  return (
    <ConfirmDialog
      danger
      title={`Delete ${zone.name}?`}
      description={`${after} Orders already placed are not changed.`}
      confirmLabel="Delete zone"
      onConfirm={() => api.deleteDeliveryZone({ zoneId: zone.id })}
      trigger={
        <Button variant="ghost" size="icon" aria-label={`Delete ${zone.name}`} className="text-muted">
          <Trash2 aria-hidden />
        </Button>
      }
    />
  );
}

export function ZonesSection({ settings, editable, zones }: SettingsProps & { zones: Zone[] }): ReactNode {
  const isFirst = zones.length === 0;
  const add = editable && (
    <ZoneDialog
      settings={settings}
      isFirst={isFirst}
      trigger={
        <Button variant={isFirst ? 'primary' : 'secondary'}>
          <Plus aria-hidden />
          Add a zone
        </Button>
      }
    />
  );
  const description = (
    <>
      Where you deliver, and on which days. The closest match wins, so LA1 beats LA. Your usual charges are in{' '}
      <Link href="/settings/terms" className="link">
        Trade terms
      </Link>
      .
    </>
  );
  return (
    <Section split title="Zones" description={description}>
      {isFirst ? (
        <EmptyState
          icon={<MapPinned />}
          title="You deliver everywhere, on no set day"
          description={`${deliveryTerms(settings)}, from Cornwall to Shetland. Add zones to say where your van goes, and when.`}
          action={add}
        />
      ) : (
        <Card flush>
          <ul aria-label="Zones" className="divide-y">
            {zones.map((zone) => (
              <li key={zone.id} className="flex items-start gap-1 p-4">
                <ZoneSummary zone={{ ...zone, ...zoneOffer(settings, zone) }} isOnly={zones.length === 1} />
                {editable && (
                  <div className="-mt-2 -mr-2 flex shrink-0 items-center max-sm:flex-col">
                    <ZoneDialog
                      settings={settings}
                      zone={zone}
                      trigger={
                        <Button variant="ghost" aria-label={`Edit ${zone.name}`}>
                          Edit
                        </Button>
                      }
                    />
                    <DeleteZone zone={zone} isLast={zones.length === 1} />
                  </div>
                )}
              </li>
            ))}
          </ul>
          <div className="flex flex-wrap items-center justify-between gap-3 border-t bg-sunken/60 px-4 py-3">
            <p className="text-sm text-muted">
              {zones.some((zone) => zone.postcodeAreas.length === 0)
                ? 'Your zones cover the whole UK.'
                : 'Anywhere else, clients need a group or collection.'}
            </p>
            {add}
          </div>
        </Card>
      )}
    </Section>
  );
}
