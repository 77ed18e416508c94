import { now } from '#lib/core/clock.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { sha256 } from '#lib/core/text.ts';
import { MAX_LAYOUTS } from './limits.ts';

/** A row of headings, as `headingIds` gives them, and what a user chose for each. No choice is the empty text. */
export interface Layout {
  headings: string[];
  choices: string[];
}

const isBlank = (id: string): boolean => id.startsWith('#');

/** Returns the team's layouts, with the one that was chosen last first. */
export function loadLayouts(teamId: string, kind: string): Promise<Layout[]> {
  return db().columnLayout.findMany({
    where: { teamId, kind },
    select: { headings: true, choices: true },
    orderBy: { chosenAt: 'desc' },
  });
}

/**
 * Finds the fullest layout whose headings are all among these, so a list may gain columns and reorder them, but one
 * list's choices do not reach another that shares a heading. A file with no headings has only its width to go by.
 */
export function layoutFor(ids: string[], layouts: Layout[]): Layout | undefined {
  const present = new Set(ids);
  const fits = ({ headings }: Layout): boolean =>
    headings.every(isBlank)
      ? ids.every(isBlank) && ids.length === headings.length
      : headings.every((id) => isBlank(id) || present.has(id));
  return layouts.filter(fits).sort((a, b) => b.headings.length - a.headings.length)[0];
}

/** Call this in the transaction that stores the import, with the table's `layout`. */
export async function rememberLayout(
  tx: Transaction,
  teamId: string,
  layout: (Layout & { kind: string }) | undefined,
): Promise<void> {
  if (!layout) return;
  const { kind, headings, choices } = layout;
  const key = { teamId, kind, signature: sha256(headings.toSorted().join('\n')) };
  const fields = { headings, choices, chosenAt: now() };
  await tx.columnLayout.upsert({
    where: { teamId_kind_signature: key },
    create: { ...key, ...fields },
    update: fields,
  });
  await tx.$executeRaw`
    DELETE FROM "ColumnLayout" WHERE ("teamId", kind, signature) IN (
      SELECT "teamId", kind, signature FROM "ColumnLayout" WHERE "teamId" = ${teamId}::uuid AND kind = ${kind}
      ORDER BY "chosenAt" DESC OFFSET ${MAX_LAYOUTS}
    )`;
}
