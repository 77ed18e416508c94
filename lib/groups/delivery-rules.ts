// The checkout page applies these rules as the buyer types, so this file must import no server code.

export const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'] as const;

/**
 * An area such as "LA" covers all of its districts, and a district such as "LA1" only itself. An empty list covers
 * everywhere.
 */
export function servesPostcode(postcodeAreas: string[], postcode: string): boolean {
  const district = postcode.toUpperCase().replace(/\s/g, '').slice(0, -3);
  const names = [district, district.replace(/(?<=\d)[A-Z]$/, ''), district.replace(/\d.*/, '')];
  return postcodeAreas.length === 0 || postcodeAreas.some((area) => names.includes(area));
}
