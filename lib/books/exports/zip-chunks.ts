import { Deflate, Zip, ZipPassThrough } from 'fflate';
import type { Chunks } from '#lib/core/download-reply.ts';

export interface ZippedFile {
  name: string;
  chunks: Chunks | Uint8Array[];
}

const DEFLATED = 8;

/** A Zip keeps every file until its end. Unlike fflate's ZipDeflate, this one lets go of its compressor's buffers. */
class DeflatedFile extends ZipPassThrough {
  override compression = DEFLATED;
  #deflate: Deflate | null = new Deflate({ level: 1 }, (chunk, isLast) => this.ondata(null, chunk, isLast));

  protected override process(chunk: Uint8Array, isLast: boolean): void {
    this.#deflate?.push(chunk, isLast);
    if (isLast) this.#deflate = null;
  }
}

/** Packs files as they come. Only their names are kept, for the directory at the ZIP's end. */
export async function* zipChunks(files: AsyncIterable<ZippedFile>): Chunks {
  const packed: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    packed.push(chunk);
  });
  for await (const { name, chunks } of files) {
    const file = new DeflatedFile(name);
    zip.add(file);
    for await (const chunk of chunks) {
      file.push(chunk);
      yield* packed.splice(0);
    }
    file.push(new Uint8Array(), true);
  }
  zip.end();
  yield* packed;
}
