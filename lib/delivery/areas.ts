// Forms apply these rules as people type, so this file must import no server code.
import { toArea, toDistrict, toOutcode } from 'postcode';
import { tidyPostcode } from '#lib/core/postcodes.ts';

/** Stands for an empty list of areas, which covers everywhere. */
export const EVERYWHERE = '*';

/**
 * Lists every name that covers a postcode, the most specific first: for EC1V 9LB they are EC1V, EC1, EC and `EVERYWHERE`.
 * Only whole names are ever compared, so E1 never matches E17.
 */
export function namesCovering(typed: string): string[] {
  const postcode = tidyPostcode(typed);
  const names = [toOutcode(postcode), toDistrict(postcode), toArea(postcode), EVERYWHERE];
  return [...new Set(names)].filter((name) => name !== null);
}

export function namesClaimed(postcodeAreas: string[]): string[] {
  return postcodeAreas.length > 0 ? postcodeAreas : [EVERYWHERE];
}

/** Picks the zone that names the postcode most closely. */
export function zoneFor<Zone extends { postcodeAreas: string[] }>(zones: Zone[], postcode: string): Zone | undefined {
  return namesCovering(postcode).flatMap((name) =>
    zones.filter((zone) => namesClaimed(zone.postcodeAreas).includes(name)),
  )[0];
}

export function servesPostcode(postcodeAreas: string[], postcode: string): boolean {
  return zoneFor([{ postcodeAreas }], postcode) !== undefined;
}
