import { z } from 'zod';
import { fieldError } from './errors.ts';
import { areaProblem, postcodeProblem, tidyArea, tidyPostcode } from './postcodes.ts';

/** Use this, with `checkPostcode`, in an edit of a record whose postcode may be older than the rules. */
export const uncheckedPostcode = z.string().max(16);

export const postcode = uncheckedPostcode.overwrite(tidyPostcode).superRefine((text, context) => {
  const message = postcodeProblem(text);
  if (message) context.addIssue({ code: 'custom', message });
});

/** Returns the postcode to store. The one already stored always passes, so that the rest of its record can be edited. */
export function checkPostcode(path: string, typed: string, stored: string | null): string {
  const tidied = tidyPostcode(typed);
  const problem = postcodeProblem(tidied);
  if (!problem) return tidied;
  if (stored && tidyPostcode(stored) === tidied) return stored;
  throw fieldError(path, problem);
}

/** This only tidies the list. Pass it to `checkPostcodeAreas` before storing it. */
export const postcodeAreas = z
  .array(z.string().overwrite(tidyArea))
  .max(500)
  .overwrite((areas) => [...new Set(areas)].sort());

/** Refuses an area or district that does not exist, unless the record already has it. */
export function checkPostcodeAreas(path: string, areas: string[], stored: string[] = []): void {
  const kept = stored.map(tidyArea);
  for (const area of areas) {
    const problem = kept.includes(area) ? null : areaProblem(area.slice(0, 20));
    if (problem) throw fieldError(path, problem);
  }
}
