import { z } from 'zod';
import { SECOND } from '#lib/core/clock.ts';
import { config } from '#lib/core/config.ts';
import { db } from '#lib/core/db.ts';
import { defineJob, enqueue } from '#lib/core/jobs.ts';
import { log } from '#lib/core/log.ts';
import { hashesOf, indexPassages } from './full-text.ts';
import { readPassages, type Passage } from './guide.ts';

const EMBEDDING_MODEL = 'text-embedding-3-small';
// OpenAI allows 8,192 tokens for each input, and 300,000 for each request.
const MAX_INPUT_LENGTH = 8000;
const BATCH_SIZE = 32;
const MIN_SIMILARITY = 0.2;

/** Returns null when there is no key or the service fails. Full-text search is then used alone. */
async function embed(texts: string[], signal?: AbortSignal): Promise<number[][] | null> {
  const { model } = config();
  if (!model?.apiKey) return null;
  // The SDK is imported only here, because this file's job would otherwise load it at every start.
  const { OpenAI } = await import('openai');
  const client = new OpenAI({ apiKey: model.apiKey, baseURL: model.baseUrl, maxRetries: 0, timeout: 10 * SECOND });
  const input = texts.map((text) => text.slice(0, MAX_INPUT_LENGTH).toWellFormed());
  try {
    const { data } = await client.embeddings.create(
      { model: EMBEDDING_MODEL, input, encoding_format: 'float' },
      { signal },
    );
    return data.toSorted((a, b) => a.index - b.index).map(({ embedding }) => embedding);
  } catch (err) {
    log.warn({ err }, 'embeddings not computed');
    return null;
  }
}

export const indexGuide = defineJob({
  name: 'index-guide',
  schedule: '41 * * * *',
  lane: 'integrations',
  payload: z.object({}),
  async run(_payload, stopping) {
    const passages = await readPassages();
    await indexPassages(passages);
    await db().helpPassage.deleteMany({ where: { hash: { notIn: hashesOf(passages) } } });
    const bare = await db().helpPassage.findMany({ where: { embedding: { isEmpty: true } }, select: { hash: true } });
    const waiting = passages.filter(({ hash }) => bare.some((row) => row.hash === hash));
    while (waiting.length > 0) {
      const batch = waiting.splice(0, BATCH_SIZE);
      const vectors = await embed(
        batch.map(({ title, heading, body }) => `${title}: ${heading}\n${body}`),
        stopping,
      );
      if (!vectors) return;
      for (const [index, { hash }] of batch.entries()) {
        await db().helpPassage.updateMany({ where: { hash }, data: { embedding: vectors[index] } });
      }
    }
  },
});

/**
 * Returns passages' hashes, best match first. A passage with no embedding yet is left out, and a job is queued to make
 * one.
 */
export async function rankByEmbedding(
  query: string,
  passages: Passage[],
  limit: number,
  signal: AbortSignal,
): Promise<string[]> {
  if (!config().model?.apiKey) return [];
  const hashes = [...new Set(hashesOf(passages))];
  const embedded = await db().helpPassage.count({ where: { hash: { in: hashes }, embedding: { isEmpty: false } } });
  if (embedded < hashes.length) await enqueue(db(), indexGuide, {}, { key: 'guide' });
  const vector = embedded > 0 && (await embed([query], signal))?.[0];
  if (!vector) return [];
  // The vectors have length 1, so their dot product is their cosine.
  const rows = await db().$queryRaw<{ hash: string }[]>`
    SELECT hash
    FROM "HelpPassage", LATERAL (SELECT sum(a * b) AS similarity FROM unnest(embedding, ${vector}::float8[]) AS v(a, b)) s
    WHERE hash = ANY(${hashes}) AND similarity >= ${MIN_SIMILARITY}
    ORDER BY similarity DESC, hash LIMIT ${limit}`;
  return rows.map(({ hash }) => hash);
}
