import { COUPLER_NAMES, COUPLERS, type Coupler } from '#lib/catalog/vocabulary.ts';
import { CellProblem, normaliseText, quoted, type Cell } from '#lib/core/spreadsheets/sheet.ts';

// A plain "x" is in neither list, because people use it both as a tick and as a cross.
const YES = /^(?:y|yes|true|1|[✓✔✅☑]\uFE0F?)$/u;
const NO = /^(?:n|no|false|0|[✗✘❌☐])$/u;

/** A trade list often repeats the heading, or its initials, in place of "yes". */
const OWN_WORDS = {
  vegan: { yes: /^(?:vegan(?:[ -]friendly)?|v[eg]?)$/, no: /^no[nt][ -]vegan$/ },
  'gluten free': { yes: /^(?:gluten[ -]?free|gf)$/, no: /^(?:contains gluten|not gluten[ -]?free)$/ },
  unfined: { yes: /^(?:un-?fined|uf?)$/, no: /^fined$/ },
};

export function readTrait(column: keyof typeof OWN_WORDS, cell: Cell): boolean {
  const text = normaliseText(cell).normalize('NFKC').toLowerCase();
  const { yes, no } = OWN_WORDS[column];
  if (YES.test(text) || yes.test(text)) return true;
  if (NO.test(text) || no.test(text)) return false;
  throw new CellProblem(`${quoted(cell)} is not clear. Write yes or no.`);
}

const COUPLER_WORDS: Record<Coupler, RegExp> = {
  sankey: /^(?:s|s?(?:eu|euro|european)?sanke?ys?)$/,
  keykeg: /^(?:key|kk)$/,
  a_type: /^(?:a|a?(?:german)?slidera?)$/,
  g_type: /^(?:g|g?grundyg?)$/,
  u_type: /^(?:u|uec)$/,
  d_type: /^(?:d|d?(?:us|american)sanke?yd?)$/,
  m_type: /^m$/,
};

export function readCoupler(cell: Cell): Coupler {
  const key = normaliseText(cell)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/type|system|coupler|keg|[^a-z\d]/g, '');
  const found = COUPLERS.find((coupler) => COUPLER_WORDS[coupler].test(key));
  if (found) return found;
  throw new CellProblem(`${quoted(cell)} is not a coupler. Use one of ${Object.values(COUPLER_NAMES).join(', ')}.`);
}
