import type { Font } from 'fontkit';
import type { Span } from '#lib/core/paragraph.ts';

/** The scripts of India and Thailand draw their letters in another order than they are typed. */
const REORDERED = /[\u0900-\u0e7f]/;

export function setFont(pdf: PDFKit.PDFDocument, font: Font, size: number): void {
  // PDFKit takes a font that fontkit has opened, though its types do not say so.
  pdf.font(font as unknown as Buffer, size);
}

/** Marks what `draw` writes with the text that a reader should copy or find in its place. */
function withActualText(pdf: PDFKit.PDFDocument, actual: string, size: number, draw: () => void): void {
  // Poppler takes the text's direction from the font and axes in force at the end of the mark. PDFKit has undone both
  // by then, so they are also set around it.
  const flip = (): PDFKit.PDFDocument => pdf.save().transform(1, 0, 0, -1, 0, pdf.page.height);
  const { id } = (pdf as unknown as { _font: { id: string } })._font;
  flip().addContent(`/${id} ${size} Tf`).markContent('Span', { actual });
  flip();
  draw();
  pdf.restore().endMarkedContent().restore();
}

export function drawSpan(pdf: PDFKit.PDFDocument, { text, font }: Span, x: number, y: number, size: number): void {
  setFont(pdf, font, size);
  // Given a list of features, PDFKit shapes the span whole. Otherwise it would put Arabic words in English order.
  const draw = (): unknown => pdf.text(text, x, y, { lineBreak: false, baseline: 'alphabetic', features: [] });
  if (REORDERED.test(text)) withActualText(pdf, text, size, draw);
  else draw();
}
