import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Busboy } from '@fastify/busboy';
import { AppError, fieldError } from '#lib/core/errors.ts';

const MAX_BODY_BYTES = 1024 * 1024;
const MULTIPART_OVERHEAD_BYTES = 64 * 1024;

function tooLarge(what: string, maxBytes: number): AppError {
  return new AppError('too_large', `The ${what} is over the limit of ${Math.round(maxBytes / 1024 / 1024)} MB.`);
}

/** The body as a stream that fails past a size. A declared length is refused at once, and any other as it arrives. */
function boundedBody(request: Request, maxBytes: number, refusal: () => AppError): ReadableStream<Uint8Array> {
  if (Number(request.headers.get('content-length')) > maxBytes) throw refusal();
  // The request's own stream is never cancelled, because that would close the connection before the refusal is sent.
  const reader = request.body?.getReader();
  let received = 0;
  return new ReadableStream({
    async pull(controller) {
      const chunk = await reader?.read().catch(() => {
        throw new AppError('invalid_input', 'The request ended before its body did.');
      });
      if (!chunk || chunk.done) return controller.close();
      if ((received += chunk.value.length) <= maxBytes) return controller.enqueue(chunk.value);
      reader?.releaseLock();
      throw refusal();
    },
    cancel: () => reader?.releaseLock(),
  });
}

/** The same request, with a body that is refused with 413 past 1 MB. No more than that is ever held in memory. */
export function limitBody(request: Request): Request {
  const { url, method, headers } = request;
  const body = boundedBody(request, MAX_BODY_BYTES, () => tooLarge('request body', MAX_BODY_BYTES));
  return new Request(url, { method, headers, body, duplex: 'half' } as RequestInit);
}

export function parseJson(text: string, what: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The parser's own message quotes the text, which may hold a password.
    throw fieldError('', `${what} is not valid JSON.`);
  }
}

export async function readJson(request: Request): Promise<Record<string, unknown>> {
  const text = await limitBody(request).text();
  if (text.trim() === '') return {};
  const body = parseJson(text, 'The request body');
  if (typeof body !== 'object' || body === null || Array.isArray(body)) {
    throw fieldError('', 'The request body must be a JSON object.');
  }
  return body as Record<string, unknown>;
}

export async function readUpload(
  request: Request,
  { field, maxBytes }: { field: string; maxBytes: number },
): Promise<File> {
  const refusal = (): AppError => tooLarge('file', maxBytes);
  const uploads: { name: string; chunks: Uint8Array<ArrayBuffer>[] }[] = [];
  try {
    const parser = new Busboy({ headers: { 'content-type': request.headers.get('content-type') ?? '' } });
    parser.on('file', (name, stream, fileName) => {
      const chunks: Uint8Array<ArrayBuffer>[] = [];
      if (name === field) uploads.push({ name: fileName ?? '', chunks });
      stream.on('data', (chunk) => chunks.push(chunk)).on('error', () => undefined);
    });
    await pipeline(Readable.from(boundedBody(request, maxBytes + MULTIPART_OVERHEAD_BYTES, refusal)), parser);
  } catch (error) {
    throw error instanceof AppError
      ? error
      : fieldError(field, `Send the file as multipart/form-data, in the field "${field}".`);
  }
  const [upload, ...others] = uploads;
  if (!upload || others.length > 0) throw fieldError(field, `Send exactly one file, in the field "${field}".`);
  const file = new File(upload.chunks, upload.name);
  if (file.size > maxBytes) throw refusal();
  return file;
}
