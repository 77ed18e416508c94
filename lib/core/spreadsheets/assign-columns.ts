import { fieldError } from '#lib/core/errors.ts';
import { readChoice, type Choice } from './choice.ts';
import { columnNamed, headingIds, headingKey, headingText, letterOf } from './headings.ts';
import { layoutFor, type Layout } from './remembered-layouts.ts';
import { quoted, type Cell } from './sheet.ts';
import { columnsOf, type TableSpec } from './table-spec.ts';

/** These are the things that can decide what a column is, with the strongest first. */
export const DECIDERS = ['choice', 'memory', 'heading'] as const;

/** This is one column of the file, and what it is taken to be. */
export interface Assignment<Column extends string> extends Choice<Column> {
  index: number;
  id: string;
  heading: string;
  by: (typeof DECIDERS)[number];
}

export const titleOf = ({ heading, index }: Assignment<string>): string => heading || `Column ${letterOf(index)}`;

function readChoices<Column extends string>(
  spec: TableSpec<Column>,
  texts: Record<string, string>,
  letters: string[],
): Map<string, Choice<Column>> {
  const columns = columnsOf(spec);
  return new Map(
    Object.entries(texts).map(([letter, text]) => {
      if (!letters.includes(letter)) throw fieldError('columns', `The file has no column ${letter}.`);
      const choice = readChoice(text, columns);
      if (choice) return [letter, choice];
      throw fieldError('columns', `${quoted(text)} is not a column. Choose from: ${columns.join(', ')}, ignore.`);
    }),
  );
}

/** Returns the claims to one column that are weaker than another. Claims that tie are left for the user to settle. */
function losersAmong<Column extends string>(
  spec: TableSpec<Column>,
  column: Column,
  claims: Assignment<Column>[],
): Assignment<Column>[] {
  const { subject, unfit } = spec.columns[column];
  const isUnfit = ({ heading, by }: Assignment<Column>): boolean => by === 'heading' && Boolean(unfit?.(heading));
  if (subject) return claims.every(isUnfit) ? [] : claims.filter(isUnfit);
  const rankOf = (claim: Assignment<Column>): number => {
    if (claim.by !== 'heading') return DECIDERS.indexOf(claim.by);
    // A column's exact name wins over a synonym, and a price in pounds over one in euros.
    return DECIDERS.length + (isUnfit(claim) ? 2 : headingKey(claim.heading) === headingKey(column) ? 0 : 1);
  };
  const best = Math.min(...claims.map(rankOf));
  return claims.filter((claim) => rankOf(claim) > best);
}

/** Decides what each column is: by the user's choice, or else by what they chose before, or else by its heading. */
export function assignColumns<Column extends string>(
  spec: TableSpec<Column>,
  headings: Cell[],
  chosenTexts: Record<string, string>,
  layouts: Layout[],
): Assignment<Column>[] {
  const ids = headingIds(headings);
  const chosen = readChoices(spec, chosenTexts, [...ids.keys()].map(letterOf));
  const layout = layoutFor(ids, layouts);
  const assignments = ids.map((id, index): Assignment<Column> => {
    const heading = headingText(headings[index]);
    const now = chosen.get(letterOf(index));
    const before = readChoice(layout?.choices[layout.headings.indexOf(id)] ?? '', columnsOf(spec));
    const { column, subject } = now ?? before ?? { column: columnNamed(spec, heading) ?? null };
    const subjectOf = column && spec.columns[column].subject?.of;
    const by = now ? 'choice' : before ? 'memory' : 'heading';
    return { index, id, heading, by, column, subject: subjectOf ? (subject ?? subjectOf(heading)) : undefined };
  });

  const columnsIn = (list: Assignment<Column>[]): Set<Column> => new Set(list.flatMap(({ column }) => column ?? []));
  const passedOver = spec.passOver?.(
    columnsIn(assignments),
    columnsIn(assignments.filter(({ by }) => by !== 'heading')),
  );
  const dropped = new Set(
    [...Map.groupBy(assignments, ({ column }) => column)].flatMap(([column, claims]) => {
      if (!column) return [];
      const unwanted = passedOver?.includes(column) ? claims.filter(({ by }) => by === 'heading') : [];
      return [...unwanted, ...losersAmong(spec, column, claims)];
    }),
  );
  return assignments.map((one) => (dropped.has(one) ? { ...one, column: null, subject: undefined } : one));
}
