import { formatVolume } from '#lib/core/format.ts';
import { fold } from '#lib/core/text.ts';
import type { ContainerType } from '#prisma/client/enums.ts';

/** This holds whatever could be read from a cell such as "Firkin", "30l keg" or "24 x 440ml cans". */
export interface ParsedContainer {
  containerType?: ContainerType;
  volumeMl?: number;
  inGallons?: number;
  /** This names a kind of keg that is not returned to the brewery. */
  oneWay?: string;
  packSize?: number;
}

export const SMALLEST_DRAUGHT_ML = 2000;
export const GALLON_ML = 4546.09;
const UNITS: [RegExp, number][] = [
  [/^(?:ml|millilitres?)$/, 1],
  [/^cl$/, 10],
  [/^(?:l|lt|ltrs?|litres?|liters?)$/, 1000],
  [/^(?:g|gal|gall|gals|gallons?)$/, GALLON_ML],
  [/^(?:pt|pints?)$/, GALLON_ML / 8],
];
export const CASK_GALLONS = new Map([
  ['pin', 4.5],
  ['firkin', 9],
  ['nine', 9],
  ['kil', 18],
  ['kilderkin', 18],
]);
const KINDS = new Map<string, ContainerType>([
  ['keg', 'keg'],
  ['cask', 'cask'],
  ['can', 'can'],
  ['bottle', 'bottle'],
  ['btl', 'bottle'],
]);
const ONE_WAY_KEGS = new Map([
  ['keykeg', 'KeyKeg'],
  ['polykeg', 'PolyKeg'],
]);

const PACK = /^(\d+) ?[x×*] ?(?=\d|can|bottle)|[x×*] ?(\d+)$|(?:case|pack|box) of (\d+)|(\d+)[ -]?(?:pack|pk)\b/;
const SIZE = /(\d+(?:[.,]\d{1,2})?|0[.,]\d{3})[ -]?([a-z]+)/g;
const MAX_LENGTH = 80;

export const isSameVolume = (a: number, b: number): boolean => Math.abs(a - b) <= Math.max(a, b) * 0.005;

/** Returns null when a word is unknown or two words disagree, since "30 L wooden keg" may be a different container. */
export function parseContainer(cell: string): ParsedContainer | null {
  if (cell.length > MAX_LENGTH) return null;
  const text = fold(cell.replace('½', '.5'))
    .replace(/\s+/g, ' ')
    .replace(/(key|poly)[ -]keg/, '$1keg');
  const packSize = PACK.exec(text)?.slice(1).find(Boolean);
  const words: ParsedContainer = { packSize: packSize ? Number(packSize) : undefined };
  const volumes: number[] = [];
  const kinds = new Set<ContainerType>();
  const rest = text.replace(PACK, ' ').replace(SIZE, (whole, digits: string, unit: string) => {
    const unitMl = UNITS.find(([pattern]) => pattern.test(unit))?.[1];
    if (!unitMl) return whole;
    const amount = Number(digits.replace(',', '.'));
    volumes.push(Math.round(amount * unitMl));
    if (unitMl === GALLON_ML) words.inGallons = amount;
    return ' ';
  });
  for (const word of rest.match(/[^\s().,/–-]+/g) ?? []) {
    const singular = word.replace(/s$/, '');
    const [gallons, oneWay] = [CASK_GALLONS.get(singular), ONE_WAY_KEGS.get(singular)];
    const kind = gallons ? 'cask' : oneWay ? 'keg' : KINDS.get(singular);
    if (!kind) return null;
    kinds.add(kind);
    if (gallons) volumes.unshift(Math.round(gallons * GALLON_ML));
    words.inGallons = gallons ?? words.inGallons;
    words.oneWay ??= oneWay;
  }
  const [volumeMl] = volumes;
  if (kinds.size > 1 || (kinds.size === 0 && !volumeMl)) return null;
  if (volumes.some((other) => !isSameVolume(other, volumeMl ?? 0))) return null;
  const isCaskSize = [...CASK_GALLONS.values()].includes(words.inGallons ?? 0);
  return { ...words, volumeMl, containerType: [...kinds][0] ?? (isCaskSize ? 'cask' : undefined) };
}

/** Names a container in the style of those that every team starts with. */
export function containerNameOf({ containerType, volumeMl = 0, inGallons, oneWay }: ParsedContainer): string {
  return `${inGallons ? `${inGallons} gallon` : formatVolume(volumeMl)} ${oneWay ?? containerType}`;
}
