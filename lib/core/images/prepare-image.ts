import type { Sharp } from 'sharp';
import { AppError, fieldError } from '#lib/core/errors.ts';

export const MAX_IMAGE_BYTES = 6 * 1024 * 1024;
const MAX_MEGAPIXELS = 120;

export interface ImageSize {
  width: number;
  height: number;
  /** `inside` keeps the whole picture, and only ever shrinks it. */
  fit?: 'cover' | 'inside';
}

/** The input field that errors are put at, and what they tell the sender to use. */
const AS_IMAGE = { field: 'image', advice: 'Use a JPG, PNG or WebP image.' };

// The type is judged from the file's content before decoding, so only these three decoders ever see an upload.
function refuseOtherTypes(bytes: Buffer, { field, advice }: typeof AS_IMAGE): void {
  const start = bytes.toString('latin1', 0, 1024);
  if (start.startsWith('\xff\xd8\xff') || start.startsWith('\x89PNG') || /^RIFF.{4}WEBP/s.test(start)) return;
  let message = `That file is not an image we can use. ${advice}`;
  if (/^.{4}ftyp(hei|hev|mif1|msf1)/s.test(start)) {
    message =
      'HEIC photos cannot be used. Export the photo as a JPG, or choose Most Compatible in the iPhone’s camera settings.';
  } else if (start.startsWith('GIF8')) {
    message = `GIF images cannot be used. ${advice}`;
  } else if (/<svg|<\?xml/i.test(start)) {
    message = 'SVG drawings cannot be used. Export the drawing as a PNG or JPG.';
  }
  throw fieldError(field, message, 'unsupported_media_type');
}

/** Checks an upload, and hands it to `convert` upright. Whatever the decoder cannot read becomes an error at the field. */
export async function convertImage(
  file: Blob,
  convert: (image: Sharp) => Promise<Buffer>,
  wording: typeof AS_IMAGE = AS_IMAGE,
): Promise<Buffer> {
  const { field } = wording;
  const bytes = Buffer.from(await file.arrayBuffer());
  if (bytes.length === 0) throw fieldError(field, 'That file is empty.');
  refuseOtherTypes(bytes, wording);
  const { default: sharp } = await import('sharp');
  try {
    const image = sharp(bytes, { limitInputPixels: false, failOn: 'error' });
    const { width, height } = await image.metadata();
    if (width * height > MAX_MEGAPIXELS * 1_000_000) {
      throw fieldError(field, `That image is over ${MAX_MEGAPIXELS} megapixels. Use a smaller copy.`);
    }
    return await convert(image.autoOrient().toColourspace('srgb').timeout({ seconds: 20 }));
  } catch (error) {
    if (error instanceof AppError) throw error;
    throw fieldError(field, 'That image is damaged and could not be read. Save it again, or choose another.');
  }
}

/** Returns an upright sRGB JPEG on white, without metadata. By default it is cropped at the centre to exactly this size. */
export function prepareImage(file: Blob, size: ImageSize, wording?: typeof AS_IMAGE): Promise<Buffer> {
  const convert = (image: Sharp): Promise<Buffer> =>
    image
      .flatten({ background: '#ffffff' })
      .resize({ fit: 'cover', position: 'centre', withoutEnlargement: size.fit === 'inside', ...size })
      .jpeg({ quality: 84 })
      .toBuffer();
  return convertImage(file, convert, wording);
}
