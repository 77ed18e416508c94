import type { Issue } from '#lib/core/errors.ts';
import { cellIssue, quoted } from '#lib/core/spreadsheets/sheet.ts';
import { fold } from '#lib/core/text.ts';
import type { KnownClient } from './known-clients.ts';
import type { ClientRow } from './read-rows.ts';

const MAX_NAMESAKES = 200;

/** One business, and the rows of the file that are about it. */
export interface Match {
  known?: KnownClient;
  rows: ClientRow[];
  code?: string;
  email?: string;
  postcodes: Set<string>;
  /** It is new, although another client has its name. */
  isNamesake?: boolean;
}

/** "The Dog & Gun" and "dog and gun" are one name. */
export function nameKey(name: string): string {
  const words = fold(name)
    .replaceAll('&', ' and ')
    .replace(/^the\s+|,\s*the$|\(the\)$/g, '');
  return words.replace(/[^\p{L}\p{N}]/gu, '') || name;
}

/** A spreadsheet program turns 0012 into 12. */
export const codeKey = (code: string): string => code.toUpperCase().replace(/^0+(?=\d+$)/, '');

/** Picks, from the clients that have a row's name, those that it could be about. Many pubs share a name. */
function amongNamesakes(namesakes: Match[], { values, postcode, site }: ClientRow): Match[] {
  const { accountCode, email } = values;
  const possible = namesakes.filter(({ code }) => !code || !accountCode);
  const withEmail = possible.filter((match) => email && match.email === email);
  if (!postcode) return withEmail.length > 0 ? withEmail : possible;
  const narrowed = [
    possible.filter(({ postcodes }) => postcodes.has(postcode)),
    withEmail,
    // A row that names a site is one of several that the same business has.
    site?.label ? possible : possible.filter(({ postcodes }) => postcodes.size === 0),
  ];
  return narrowed.find((matches) => matches.length > 0) ?? [];
}

/** Works out which client each row is about: by an exported id, or else its account code, or else its name and postcode. */
export function matchClients(rows: ClientRow[], clients: KnownClient[], issues: Issue[]): Match[] {
  const [byId, byCode, byExactCode] = [new Map<string, Match>(), new Map<string, Match>(), new Map<string, Match>()];
  const byName = new Map<string, Match[]>();
  function index(match: Match, name: string): Match {
    const namesakes = byName.get(nameKey(name)) ?? [];
    namesakes.push(match);
    byName.set(nameKey(name), namesakes);
    return match;
  }
  for (const known of clients) {
    const postcodes = new Set(known.sites.map(({ address }) => address.postcode));
    const match = { known, rows: [], code: known.accountCode ?? undefined, email: known.email ?? undefined, postcodes };
    byId.set(known.id, index(match, known.name));
    if (match.code) byCode.set(codeKey(match.code), match);
    if (match.code) byExactCode.set(match.code, match);
  }

  function matchOf(row: ClientRow): Match | Issue {
    const { name, accountCode } = row.values;
    const coded = accountCode ? (byExactCode.get(accountCode) ?? byCode.get(codeKey(accountCode))) : undefined;
    const identified = row.id ? byId.get(row.id) : undefined;
    if (identified && coded && identified !== coded) {
      return cellIssue(row.number, 'account code', `${quoted(accountCode ?? '')} belongs to another client.`);
    }
    const found = identified ?? coded;
    if (found) return found;
    if (!name) return cellIssue(row.number, 'name', 'a new client needs a name.');
    const namesakes = byName.get(nameKey(name)) ?? [];
    if (namesakes.length > MAX_NAMESAKES) {
      return cellIssue(row.number, 'name', `over ${MAX_NAMESAKES} clients are called ${quoted(name)}.`);
    }
    // Rows with different ids, as from another brewery's export, are different businesses.
    const unclaimed = namesakes.filter((match) => !row.id || !match.rows[0]?.id);
    const [only, another] = amongNamesakes(unclaimed, row);
    if (another) {
      return cellIssue(
        row.number,
        'name',
        `several clients are called ${quoted(name)}. Add a postcode or an account code.`,
      );
    }
    return only ?? index({ rows: [], postcodes: new Set(), isNamesake: namesakes.length > 0 }, name);
  }

  const matches = new Set<Match>();
  for (const row of rows) {
    const match = matchOf(row);
    if ('path' in match) {
      issues.push(match);
      continue;
    }
    const { accountCode, email } = row.values;
    matches.add(match);
    match.rows.push(row);
    match.email ??= email;
    match.code ??= accountCode;
    if (accountCode && !byCode.has(codeKey(accountCode))) byCode.set(codeKey(accountCode), match);
    if (row.id) byId.set(row.id, match);
    if (row.postcode) match.postcodes.add(row.postcode);
  }
  return [...matches];
}
