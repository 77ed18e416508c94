import { z } from 'zod';
import { anyone, defineOperation } from '#lib/core/operation.ts';
import { rankByEmbedding } from './embeddings.ts';
import { indexPassages, rankByFullText } from './full-text.ts';
import { firstSentences, readPassages, type Passage } from './guide.ts';

export const MAX_QUERY_LENGTH = 300;
const CANDIDATES = 10;
// This is the usual constant for reciprocal rank fusion.
const DAMPING = 60;

/** Embedding a query costs money, so `byMeaning` is passed only for a turn that a model is answering. */
export async function findPassages(query: string, byMeaning?: { signal: AbortSignal }): Promise<Passage[]> {
  const passages = await readPassages();
  await indexPassages(passages);
  const rankings = await Promise.all([
    rankByFullText(query, passages, CANDIDATES),
    byMeaning ? rankByEmbedding(query, passages, CANDIDATES, byMeaning.signal) : [],
  ]);
  const scores = new Map<string, number>();
  for (const ranking of rankings) {
    ranking.forEach((hash, rank) => scores.set(hash, (scores.get(hash) ?? 0) + 1 / (DAMPING + rank)));
  }
  const scoreOf = ({ hash }: Passage): number => scores.get(hash) ?? 0;
  return passages.filter(scoreOf).sort((a, b) => scoreOf(b) - scoreOf(a));
}

export const searchHelp = defineOperation({
  route: 'GET /public/help',
  summary: 'Search the user guide',
  access: anyone,
  input: z.object({ search: z.string().trim().min(1).max(MAX_QUERY_LENGTH) }),
  output: z.object({
    results: z.array(z.object({ title: z.string(), heading: z.string(), href: z.string(), excerpt: z.string() })),
  }),
  async run({ input }) {
    const passages = await findPassages(input.search);
    return { results: passages.map((passage) => ({ ...passage, excerpt: firstSentences(passage.body, 2) })) };
  },
});
