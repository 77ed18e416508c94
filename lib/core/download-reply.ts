import { log } from './log.ts';
import { slugify } from './text.ts';

export type Chunks = AsyncGenerator<Uint8Array, void>;

/** These parts are joined to make a file's name. */
export type NameParts = (string | null | undefined)[];

const MEDIA_TYPES = { csv: 'text/csv; charset=utf-8', zip: 'application/zip' };

/** Streams a file to download, asking for each chunk only when the client is ready for it. */
export async function downloadReply(
  name: NameParts,
  extension: keyof typeof MEDIA_TYPES,
  chunks: Chunks,
): Promise<Response> {
  // The first chunk is made before the reply starts, so that a failure still gets an error status.
  let first: IteratorResult<Uint8Array, void> | undefined = await chunks.next();
  const body = new ReadableStream<Uint8Array>({
    async pull(stream) {
      const next =
        first ??
        (await chunks.next().catch((err: unknown) => {
          log.error({ err }, 'export cut short');
          throw err;
        }));
      first = undefined;
      if (next.done) stream.close();
      else stream.enqueue(next.value);
    },
    cancel: async () => void (await chunks.return()),
  });
  const headers = {
    'Content-Type': MEDIA_TYPES[extension],
    'Content-Disposition': `attachment; filename="${slugify(name.join(' '))}.${extension}"`,
  };
  return new Response(body, { headers });
}
