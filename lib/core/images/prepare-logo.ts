import type { Sharp } from 'sharp';
import { fieldError } from '#lib/core/errors.ts';
import { convertImage } from './prepare-image.ts';

const INSIDE = { fit: 'inside', withoutEnlargement: true } as const;
const WORKING_SIZE = { ...INSIDE, width: 1400, height: 1400 };
const LOGO_SIZE = { ...INSIDE, width: 720, height: 400 };
const [WHITE, DARK] = ['#ffffff', '#1c130b'];
/** A pixel this bright, out of 255, can hardly be seen on white. */
const PALE = 215;

/** Counts the RGBA pixels that are clear, and those that would show on white. */
function survey(pixels: Buffer): { clear: number; pale: number; showing: number } {
  const counts = { clear: 0, pale: 0, showing: 0 };
  for (let at = 0; at < pixels.length; at += 4) {
    const brightness = 0.3 * (pixels[at] ?? 0) + 0.59 * (pixels[at + 1] ?? 0) + 0.11 * (pixels[at + 2] ?? 0);
    if ((pixels[at + 3] ?? 0) < 64) counts.clear++;
    else if (brightness > PALE) counts.pale++;
    else counts.showing++;
  }
  return counts;
}

async function convert(image: Sharp): Promise<Buffer> {
  const { default: sharp } = await import('sharp');
  const { data, info } = await image.resize(WORKING_SIZE).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  const { clear, pale, showing } = survey(data);
  if (pale + showing === 0) throw fieldError('image', 'That picture is blank. Choose another.');
  // Many breweries have only the white version of their logo to hand, which would vanish on white.
  const background = clear > (pale + showing) / 20 && showing < pale / 50 ? DARK : WHITE;
  // Sharp trims before it flattens, so the two need a pass each.
  const raw = { width: info.width, height: info.height };
  const flat = await sharp(data, { raw: { ...raw, channels: 4 } })
    .flatten({ background })
    .raw()
    .toBuffer();
  const logo = sharp(flat, { raw: { ...raw, channels: 3 } });
  if (Math.min(raw.width, raw.height) >= 3) logo.trim({ background, lineArt: true });
  const margin = background === DARK ? 32 : 0;
  return logo
    .resize(LOGO_SIZE)
    .extend({ top: margin, right: margin, bottom: margin, left: margin, background })
    .jpeg({ quality: 90, chromaSubsampling: '4:4:4' })
    .toBuffer();
}

/** Returns a JPEG of the whole logo, in its own shape and without its blank margins. */
export function prepareLogo(file: Blob): Promise<Buffer> {
  return convertImage(file, convert);
}
