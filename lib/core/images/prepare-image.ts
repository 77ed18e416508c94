import { AppError, fieldError } from '#lib/core/errors.ts';

export const MAX_IMAGE_BYTES = 6 * 1024 * 1024;
const MAX_MEGAPIXELS = 120;

export interface ImageSize {
  width: number;
  height: number;
}

const ADVICE = 'Use a JPG, PNG or WebP image.';

// The type is judged from the file's content before decoding, so only these three decoders ever see an upload.
function refuseOtherTypes(bytes: Buffer): void {
  const start = bytes.toString('latin1', 0, 1024);
  if (start.startsWith('\xff\xd8\xff') || start.startsWith('\x89PNG') || /^RIFF.{4}WEBP/s.test(start)) return;
  let message = `That file is not an image we can use. ${ADVICE}`;
  if (/^.{4}ftyp(hei|hev|mif1|msf1)/s.test(start)) {
    message =
      'HEIC photos cannot be used. Export the photo as a JPG, or choose Most Compatible in the iPhone’s camera settings.';
  } else if (start.startsWith('GIF8')) {
    message = `GIF images cannot be used. ${ADVICE}`;
  } else if (/<svg|<\?xml/i.test(start)) {
    message = 'SVG drawings cannot be used. Export the drawing as a PNG or JPG.';
  }
  throw fieldError('image', message, 'unsupported_media_type');
}

/** Returns an upright sRGB JPEG of exactly this size, cropped at the centre, on white and without metadata. */
export async function prepareImage(file: Blob, size: ImageSize): Promise<Buffer> {
  const bytes = Buffer.from(await file.arrayBuffer());
  if (bytes.length === 0) throw fieldError('image', 'That file is empty.');
  refuseOtherTypes(bytes);
  const { default: sharp } = await import('sharp');
  try {
    const image = sharp(bytes, { limitInputPixels: false, failOn: 'error' });
    const { width, height } = await image.metadata();
    if (width * height > MAX_MEGAPIXELS * 1_000_000) {
      throw fieldError('image', `That image is over ${MAX_MEGAPIXELS} megapixels. Use a smaller copy.`);
    }
    return await image
      .autoOrient()
      .flatten({ background: '#ffffff' })
      .resize({ ...size, fit: 'cover', position: 'centre' })
      .toColourspace('srgb')
      .jpeg({ quality: 84 })
      .timeout({ seconds: 20 })
      .toBuffer();
  } catch (error) {
    if (error instanceof AppError) throw error;
    throw fieldError('image', 'That image is damaged and could not be read. Save it again, or choose another.');
  }
}
