import type { Container } from '#prisma/client/client.ts';
import { CASK_GALLONS, GALLON_ML, isSameVolume, parseContainer } from './import/parse-container.ts';

interface Pack {
  packSize: number;
  container: Pick<Container, 'name' | 'containerType' | 'volumeMl'>;
}

const CASE_WORDS = ['case', 'box', 'tray', 'slab'];
const CASE = /\b(?:cases?|box(?:es)?|trays?|slabs?)\b(?: of\b)?(?: (\d+)\b(?! ?(?:[x×]|[mc]?l\b)))?/i;

/** Gives what the trade calls a format, such as "firkin" and "nine" for a 9 gallon cask. */
export function tradeNamesOf({ packSize, container: { containerType, volumeMl } }: Pack): string[] {
  const casks = [...CASK_GALLONS].filter(([, gallons]) => isSameVolume(gallons * GALLON_ML, volumeMl));
  return [
    containerType,
    ...(containerType === 'cask' ? casks.map(([name]) => name) : []),
    ...(packSize > 1 ? CASE_WORDS : []),
  ];
}

/** Says whether words such as "firkins", "50l keg" or "case of cans" can mean this format. No words fit every format. */
export function fitsFormat(words: string, { packSize, container }: Pack): boolean {
  const text = words.trim().toLowerCase();
  if (text.replace(/s$/, '') === container.name.toLowerCase()) return true;
  const asCase = CASE.exec(text);
  if (asCase && (packSize === 1 || Number(asCase[1] ?? packSize) !== packSize)) return false;
  const rest = text.replace(CASE, '').trim();
  if (!rest) return true;
  const said = parseContainer(rest);
  return (
    said !== null &&
    (said.containerType ?? container.containerType) === container.containerType &&
    (said.packSize ?? packSize) === packSize &&
    isSameVolume(said.volumeMl ?? container.volumeMl, container.volumeMl) &&
    (!said.oneWay || said.oneWay === parseContainer(container.name)?.oneWay)
  );
}
