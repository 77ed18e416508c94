import { hash } from 'node:crypto';
import { header, type Incoming } from '#sandbox/http/messages.ts';
import { invalidRequest } from '#sandbox/stripe/errors.ts';
import type { Form } from './params.ts';

const SIGNATURES = { pdf: '%PDF-', jpg: '\xff\xd8\xff', png: '\x89PNG' };

export const isMultipart = (request: Incoming): boolean =>
  header(request, 'content-type')?.startsWith('multipart/form-data') ?? false;

/** No file is kept, so this is all that is known of one. */
async function describeFile(file: File): Promise<object> {
  const bytes = Buffer.from(await file.arrayBuffer());
  const [type = null] =
    Object.entries(SIGNATURES).find(([, start]) => bytes.toString('latin1', 0, 8).startsWith(start)) ?? [];
  return { filename: file.name, size: bytes.length, type, digest: hash('sha256', bytes) };
}

export async function parseMultipart(request: Incoming): Promise<Form> {
  const headers = { 'Content-Type': header(request, 'content-type') ?? '' };
  const parts = await new Response(request.bytes, { headers }).formData().catch(() => {
    throw invalidRequest('The body is not valid multipart/form-data.');
  });
  const form: Form = {};
  for (const [name, value] of parts) form[name] = typeof value === 'string' ? value : await describeFile(value);
  return form;
}
