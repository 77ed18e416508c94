import { cache } from 'react';
import { LEGAL_TITLES } from '#lib/accounts/legal-titles.ts';
import { load } from '#lib/api/pages.ts';
import { listLegalDocuments } from '#lib/legal/documents.ts';

export const loadLegal = cache(async () => (await load(listLegalDocuments, {})).documents);

/** A link for each document that the operator has published. */
export async function loadLegalLinks(): Promise<{ href: string; label: string }[]> {
  return (await loadLegal()).map(({ kind }) => ({ href: `/legal/${kind}`, label: LEGAL_TITLES[kind] }));
}
