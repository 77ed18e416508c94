// Forms apply these rules as people type, so this file must import no server code.
import { fix, toArea, toOutcode } from 'postcode';

/** These are the 121 areas of the UK, and the Isle of Man, which is inside UK VAT. */
const AREAS = new Set(
  `AB AL B BA BB BD BH BL BN BR BS BT CA CB CF CH CM CO CR CT CV CW DA DD DE DG DH DL DN DT DY E EC EH EN EX FK FY G GL
  GU HA HD HG HP HR HS HU HX IG IM IP IV KA KT KW KY L LA LD LE LL LN LS LU M ME MK ML N NE NG NN NP NR NW OL OX PA PE PH
  PL PO PR RG RH RM S SA SE SG SK SL SM SN SO SP SR SS ST SW SY TA TD TF TN TQ TR TS TW UB W WA WC WD WF WN WR WS WV YO
  ZE`.split(/\s+/),
);

const OUTSIDE_UK_VAT: Record<string, string> = { JE: 'Jersey', GY: 'Guernsey', GX: 'Gibraltar' };

/** A district is a number, which only London follows with a letter, and only two-letter areas have a district 0. */
const DISTRICT = /^([A-Z]{1,2}[1-9]\d?|[A-Z]{2}0|(E|EC|N|NW|SE|SW|W|WC)[1-9][A-Z])$/;

function compact(typed: string): string {
  return typed
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[\s\p{Cf}\p{Pd}.,]/gu, '');
}

/** The `postcode` package cannot tell Y01 from S10, because that takes the list of areas. */
function fixOutcode(outcode: string): string {
  const letters = outcode.slice(0, 2).replaceAll('0', 'O').replace(/^1/, 'I');
  const area = AREAS.has(letters) ? letters : outcode.slice(0, 1);
  if (!AREAS.has(area) || letters in OUTSIDE_UK_VAT) return outcode;
  return area + outcode.slice(area.length).replaceAll('O', '0').replaceAll('I', '1');
}

function unknownArea(area: string): string | null {
  const place = OUTSIDE_UK_VAT[area];
  if (place) return `${place} is outside UK VAT, and Brewski only handles sales within it.`;
  return AREAS.has(area) ? null : `No UK postcode starts with ${area}. Check it for a slip.`;
}

/** Corrects the case, the spacing, and any O or I that was typed for 0 or 1, or the other way round. */
export function tidyPostcode(typed: string): string {
  const [outcode = '', incode] = fix(compact(typed)).split(' ');
  return incode ? `${fixOutcode(outcode)} ${incode}` : typed.trim();
}

/** Says why a tidied postcode cannot be used, or returns null if it can. */
export function postcodeProblem(postcode: string): string | null {
  const notWhole = 'Enter a full UK postcode, such as LS1 4AP.';
  const area = toArea(postcode);
  if (!area) return notWhole;
  // The last two letters are never I or O, so there they stand for digits that do not belong.
  return unknownArea(area) ?? (DISTRICT.test(toOutcode(postcode) ?? '') && !/[IO].?$/.test(postcode) ? null : notWhole);
}

/** Tidies an area such as LA, or a district such as LA1. Two letters stay letters, so that NI never becomes N1. */
export function tidyArea(typed: string): string {
  const text = compact(typed);
  return /^[A-Z]{2}$/.test(text) ? text : fixOutcode(text);
}

/** Says why a tidied area or district cannot be used, or returns null if it can. */
export function areaProblem(name: string): string | null {
  const [, area, district] = /^([A-Z]{1,2})(\d[A-Z\d]?)?$/.exec(name) ?? [];
  const malformed = `${name || 'That'} is not an area such as LA, or a district such as LA1.`;
  if (!area) return malformed;
  return unknownArea(area) ?? (!district || DISTRICT.test(name) ? null : malformed);
}
