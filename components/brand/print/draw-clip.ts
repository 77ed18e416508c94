import { clipArtwork } from '#components/brand/clip-artwork.ts';
import { designClip, TRACKING, type Caption, type ClipWords } from '#components/brand/clip-design.ts';
import type { ClipShape } from '#components/brand/clip-parts.ts';
import { FontSet } from '#lib/core/fonts.ts';
import type { Line } from '#lib/core/paragraph.ts';
import { boldLine, outlineOf } from '#lib/core/text-outline.ts';
import { placeOnCrown } from './crown.ts';

const DOTS_AN_INCH = 300;
const POINTS_AN_INCH = 72;
/** Letters in other scripts join or reorder, so they cannot be spaced out and turned one by one. */
const SEPARATE_LETTERS = /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Common}]*$/u;

interface Placing {
  /** These are the middle of the clip and the side of its box, in points. */
  x: number;
  y: number;
  size: number;
  shape?: ClipShape;
}

function fillCentred(pdf: PDFKit.PDFDocument, line: Line, y: number, size: number, colour: string): void {
  const outline = outlineOf(line, (-line.width * size) / 2, y, size);
  if (outline) pdf.path(outline).fill(colour);
}

function drawCaption(
  pdf: PDFKit.PDFDocument,
  fonts: FontSet,
  { text, fontSize }: Caption,
  crown: string,
  colour: string,
): void {
  const parts = (SEPARATE_LETTERS.test(text) ? [...text] : [text]).map((part) => {
    const line = boldLine(part, fonts);
    return { line, advance: ((part === ' ' ? 0.24 : line.width) + TRACKING) * fontSize };
  });
  let distance = -parts.reduce((sum, { advance }) => sum + advance, 0) / 2;
  for (const { line, advance } of parts) {
    const { x, y, angle } = placeOnCrown(crown, distance + advance / 2);
    fillCentred(pdf.save().translate(x, y).rotate(angle), line, 0, fontSize, colour);
    pdf.restore();
    distance += advance;
  }
}

/** Draws the clip that `PumpClip` shows. Its artwork is a picture, and its words are shapes, which stay sharp. */
export async function drawClip(
  pdf: PDFKit.PDFDocument,
  words: ClipWords,
  { x, y, size, shape }: Placing,
): Promise<void> {
  const design = designClip(words, shape);
  const { ink, plateInk, top, title, bottom, strengthY } = design;
  const pixels = Math.round((size / POINTS_AN_INCH) * DOTS_AN_INCH);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-100 -100 200 200" width="${pixels}" height="${pixels}">${clipArtwork({ id: 'clip', ...design })}</svg>`;
  const { default: sharp } = await import('sharp');
  const artwork = await sharp(Buffer.from(svg))
    .flatten({ background: '#ffffff' })
    .jpeg({ quality: 92, chromaSubsampling: '4:4:4' })
    .toBuffer();
  pdf.image(artwork, x - size / 2, y - size / 2, { width: size });

  const fonts = new FontSet();
  pdf
    .save()
    .translate(x, y)
    .scale(size / 200);
  if (top) drawCaption(pdf, fonts, top, design.shape.crown, ink);
  for (const { text, y: baseline, width } of title.lines) {
    const line = boldLine(text, fonts);
    fillCentred(pdf, line, baseline, Math.min(title.size, width / line.width), title.ink);
  }
  if (bottom) drawCaption(pdf, fonts, bottom, 'M-60 45H60', ink);
  if (strengthY !== null)
    fillCentred(pdf, boldLine(`${words.abv?.toFixed(1)}%`, fonts), strengthY + 3.7, 10.5, plateInk);
  pdf.restore();
}
