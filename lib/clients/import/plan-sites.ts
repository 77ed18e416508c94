import { addressLine } from '#lib/clients/vocabulary.ts';
import type { Issue } from '#lib/core/errors.ts';
import { cellIssue } from '#lib/core/spreadsheets/sheet.ts';
import { MAX_SITES, placeOf } from '#lib/orders/client/sites.ts';
import type { KnownSite } from './known-clients.ts';
import type { Match } from './match-clients.ts';
import type { SiteValues } from './read-rows.ts';

export interface Change {
  column: string;
  from: string | null;
  to: string;
}

/** With no `id`, the site is new. */
export type SitePlan = SiteValues & { id?: string };

/** Lists what differs. A value that the file leaves blank is no change. */
export function changesIn(
  fields: [column: string, from: string | null | undefined, to: string | undefined][],
): Change[] {
  return fields.flatMap(([column, from = null, to]) => (to === undefined || to === from ? [] : { column, from, to }));
}

function siteChanges(before: KnownSite | undefined, after: SiteValues): Change[] {
  return changesIn([
    ['site', before?.label, after.label],
    ['address', before && addressLine(before.address), addressLine(after.address)],
    ['site phone', before?.phone, after.phone],
    ['instructions', before?.instructions, after.instructions],
  ]);
}

export function planSites({ known, rows }: Match, issues: Issue[]): { sites: SitePlan[]; changes: Change[] } {
  const inFile = new Map<string, SiteValues & { number: number }>();
  for (const { site, number } of rows) {
    if (site && !inFile.has(placeOf(site.address))) inFile.set(placeOf(site.address), { ...site, number });
  }
  const existing = known?.sites ?? [];
  const byPlace = new Map(existing.map((site) => [placeOf(site.address), site]));
  const unnamed = new Set(existing.filter(({ address }) => !inFile.has(placeOf(address))));
  // A row with a new address corrects a site that has its name, or the only site of a client with one row.
  function corrected({ label }: SiteValues): KnownSite | undefined {
    const isOnly = existing.length === 1 && inFile.size === 1;
    const site = [...unnamed].find((one) => (label ? one.label === label : isOnly && one.isDefault));
    if (site) unnamed.delete(site);
    return site;
  }

  const plan: ReturnType<typeof planSites> = { sites: [], changes: [] };
  let count = existing.length;
  for (const [place, { number, ...site }] of inFile) {
    const before = byPlace.get(place) ?? corrected(site);
    if (!before && ++count > MAX_SITES) {
      issues.push(cellIssue(number, 'address', `a client can have at most ${MAX_SITES} sites.`));
    }
    const address = { ...site.address, line2: site.address.line2 ?? byPlace.get(place)?.address.line2 ?? null };
    const changes = siteChanges(before, { ...site, address });
    if (changes.length > 0) plan.sites.push({ ...site, address, id: before?.id });
    plan.changes.push(...changes);
  }
  return plan;
}
