import { postcodeProblem, tidyPostcode } from '#lib/core/postcodes.ts';
import { normaliseText } from '#lib/core/spreadsheets/sheet.ts';
import { addressFields, type Address } from '#lib/orders/schemas.ts';
import { checked } from './read-cells.ts';

interface AddressCells {
  lines: string[];
  town?: string;
  postcode?: string;
}

/** `text` is what was written, for an address that lacks its first line, town or postcode. */
export interface WrittenAddress {
  whole?: Address;
  postcode?: string;
  text: string;
}

const POSTCODE_AT_END = /(?:^|\s)([a-z]{1,2}\d[a-z\d]? ?\d[a-z]{2})\.?$/i;
const COUNTRY = /^(?:u\.?k\.?|gb|united kingdom|great britain|england|scotland|wales|northern ireland)$/i;
const COUNTY =
  /^(?:.*shire|county .+|co\.? .+|(?:east |west )?sussex|cumbria|cornwall|devon|dorset|essex|kent|norfolk|suffolk|surrey|somerset|northumberland|merseyside|middlesex|rutland|greater \w+|west midlands|tyne (?:and|&) wear|(?:[nswe]\.? )?yorks|lancs|herts|hants|bucks|notts|staffs|fife|powys|gwynedd)$/i;

/** Takes the postcode and the town off the end of an address that was written in one cell. */
function split({ lines, town, postcode }: AddressCells): AddressCells {
  const parts = lines.flatMap((line) => line.split(/[,\n]/)).map(normaliseText);
  const rest = parts.filter((part) => part && !COUNTRY.test(part));
  const [written = '', found = ''] = POSTCODE_AT_END.exec(rest.at(-1) ?? '') ?? [];
  if (found && !postcodeProblem(tidyPostcode(found))) {
    postcode ??= tidyPostcode(found);
    const before = rest.pop()?.slice(0, -written.length);
    if (before) rest.push(before);
  }
  if (/^\d+[a-z]?$/i.test(rest[0] ?? '') && rest.length > 1) rest.splice(0, 2, `${rest[0]} ${rest[1]}`);
  if (!town && rest.length > 2 && COUNTY.test(rest.at(-1) ?? '')) rest.pop();
  if (rest.length > 1 && (!town || town === rest.at(-1))) town = rest.pop();
  return { lines: rest, town, postcode };
}

export function readAddress(cells: AddressCells): WrittenAddress | undefined {
  const text = [...cells.lines, cells.town, cells.postcode].filter(Boolean).map(normaliseText).join(', ');
  if (!text) return undefined;
  const { lines, town, postcode } = cells.town && cells.postcode ? cells : split(cells);
  const [line1, ...others] = lines.map(normaliseText);
  if (!line1 || !town || !postcode) return { postcode, text };
  const { shape } = addressFields;
  const line2 = checked(others.join(', '), shape.line2) || null;
  return {
    whole: { line1: checked(line1, shape.line1), line2, city: checked(town, shape.city), postcode },
    postcode,
    text,
  };
}
