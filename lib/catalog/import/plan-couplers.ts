import { COUPLER_NAMES, type Coupler } from '#lib/catalog/vocabulary.ts';
import type { Issue } from '#lib/core/errors.ts';
import { cellIssue, quoted } from '#lib/core/spreadsheets/sheet.ts';
import type { Target } from './resolve-targets.ts';

/**
 * Maps the id of each keg whose coupler changes to its new one. A coupler beside any other container is passed over,
 * because a row may be about a beer's casks as well as its kegs.
 */
export function planCouplers(targets: Target[], issues: Issue[]): Map<string, Coupler> {
  const given = targets.flatMap(({ row: { number, coupler }, container }) =>
    coupler && container.containerType === 'keg' ? [{ number, coupler, container }] : [],
  );
  const changed = new Map<string, Coupler>();
  for (const [id, [first, ...rest]] of Map.groupBy(given, ({ container }) => container.id)) {
    if (!first) continue;
    for (const { number, coupler, container } of rest.filter((other) => other.coupler !== first.coupler)) {
      const problem = `row ${first.number} says that your ${quoted(container.name)} is ${COUPLER_NAMES[first.coupler]}, not ${COUPLER_NAMES[coupler]}. Add a container for each kind of keg, and use its name.`;
      issues.push(cellIssue(number, 'coupler', problem));
    }
    if (first.coupler !== first.container.coupler) changed.set(id, first.coupler);
  }
  return changed;
}
