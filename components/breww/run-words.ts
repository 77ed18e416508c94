import type { BrewwRun } from '#lib/breww/schemas.ts';
import { plural } from '#lib/core/format.ts';

export const BREWW_PATH = '/integrations/breww';

export const runPath = ({ id }: { id: string }): string => `${BREWW_PATH}/history/${id}`;

export function runName({ kind, startedBy }: BrewwRun): string {
  if (kind !== 'sync') return kind === 'import' ? 'Import' : 'Catalogue check';
  return startedBy ? 'Sync' : 'Scheduled sync';
}

export function runOutcome(run: BrewwRun): string {
  if (run.status === 'running') return run.step;
  if (run.error) return run.error;
  if (run.kind === 'sync') {
    const outcome = run.formatsChanged
      ? `${plural(run.formatsChanged, 'format')} updated`
      : 'Everything was already in step';
    return run.ordersError ? `${outcome}, but Breww’s orders could not be read` : outcome;
  }
  const parts = [
    run.beersAdded && `${plural(run.beersAdded, 'beer')} added`,
    run.beersMatched && `${plural(run.beersMatched, 'beer')} matched`,
    run.formatsLinked && `${plural(run.formatsLinked, 'format')} linked`,
  ];
  return parts.filter(Boolean).join(', ') || 'There was nothing new to import';
}
