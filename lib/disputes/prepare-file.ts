import { fieldError } from '#lib/core/errors.ts';
import { prepareImage } from '#lib/core/images/prepare-image.ts';
import { slugify } from '#lib/core/text.ts';
import type { DisputeFile } from '#prisma/client/client.ts';

/** A photographed page can still be read at this size. */
const PHOTO_SIZE = { width: 2000, height: 2000, fit: 'inside' } as const;
const ADVICE = 'Use a PDF, or a JPG, PNG or WebP image.';

/** Keeps a PDF as it is, and makes any picture a JPEG. The type is judged from the content, and the name is made plain. */
export async function prepareFile(
  file: File,
): Promise<Pick<DisputeFile, 'name' | 'mediaType' | 'sizeBytes'> & { bytes: Uint8Array<ArrayBuffer> }> {
  const isPdf = (await file.slice(0, 5).text()) === '%PDF-';
  if (isPdf && !(await file.slice(-1024).text()).includes('%%EOF'))
    throw fieldError('file', 'That PDF is cut short. Save it again, or choose another.');
  const bytes = isPdf
    ? await file.bytes()
    : new Uint8Array(await prepareImage(file, PHOTO_SIZE, { field: 'file', advice: ADVICE }));
  const stem =
    slugify(file.name.replace(/\.\w+$/, ''))
      .replace(/[^a-z0-9-]/g, '')
      .slice(0, 80) || 'evidence';
  return {
    name: `${stem}.${isPdf ? 'pdf' : 'jpg'}`,
    mediaType: isPdf ? 'application/pdf' : 'image/jpeg',
    sizeBytes: bytes.length,
    bytes,
  };
}
