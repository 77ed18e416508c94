import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { covers, FontSet, type Weight } from '#lib/core/fonts.ts';
import { dataUrlOf, readImage } from '#lib/core/images/store-image.ts';
import { Paragraph, printable } from '#lib/core/paragraph.ts';
import { drawSpan, setFont } from './draw-span.ts';

// The page is A4, and every size is in points.
const PAGE_WIDTH = 595.28;
export const LEFT = 48;
export const WIDTH = PAGE_WIDTH - 2 * LEFT;
const TOP = 52;
const BOTTOM = 772;
const FOOTER = 796;
const FOOTER_NAME_LENGTH = 60;
// These are in ems. Lines with fallback fonts are further apart, to leave room for marks above and below.
const BASELINE = 1.005;
const FALLBACK_LEADING = 1.45;

export const COLOURS = { ink: '#231f1a', muted: '#6b6257', line: '#e2dcd2', well: '#f7f4ee', danger: '#b3261e' };

export interface Run {
  text: string;
  size?: number;
  bold?: boolean;
  colour?: string;
  /** Uses digits of equal width. PDFKit cannot cache their layout, so use them only in columns of amounts. */
  tabular?: boolean;
  /** The space above the text, in points. */
  gap?: number;
  /** Clicking the text opens this address. */
  link?: string;
}

/** A block is a column of text runs, drawn one under another. */
export interface Block {
  x: number;
  width: number;
  align?: 'left' | 'right';
  runs: (Run | false | null)[];
}

interface Author {
  name: string;
  colour: string;
}

/** One of the documents in a PDF. Each has its own footer and page numbers. */
interface Part {
  title: string;
  author: Author;
  firstPage: number;
}

interface PlacedImage {
  hash: string;
  page: number;
  x: number;
  y: number;
  fit: [width: number, height: number];
}

export const caption = (text: string, gap: number = 0): Run => ({ text, size: 8, colour: COLOURS.muted, gap });

/** A PDF that is written from the top down. The same calls give the same bytes. */
export class Sheet {
  readonly pdf: PDFKit.PDFDocument;
  y = TOP;
  private current: Part;
  private readonly earlier: Part[] = [];
  private readonly images: PlacedImage[] = [];
  private readonly fonts = new FontSet();

  constructor(title: string, author: Author, date: Date) {
    this.current = { title, author, firstPage: 0 };
    this.pdf = new PDFDocument({
      size: 'A4',
      margin: 0,
      // Otherwise PDFKit loads Helvetica, which is never used.
      font: '',
      bufferPages: true,
      lang: 'en-GB',
      displayTitle: true,
      info: { Title: title, Author: author.name, Creator: 'Brewski', CreationDate: date },
    });
  }

  /** PDFKit keeps to one font and one direction, so text that Geist cannot draw is laid out here. */
  private flowWithFallbacks(text: string, weight: Weight, size: number, block: Block, top: number | null): number {
    const lines = new Paragraph(text, this.fonts, weight).wrap(block.width / size);
    for (const [index, { spans, width }] of lines.entries()) {
      if (top === null) break;
      let x = block.x + (block.align === 'right' ? block.width - width * size : 0);
      for (const span of spans) {
        drawSpan(this.pdf, span, x, top + (BASELINE + index * FALLBACK_LEADING) * size, size);
        x += span.width * size;
      }
    }
    return lines.length * FALLBACK_LEADING * size;
  }

  /** Returns the run's height, and draws it unless `top` is null. */
  private flowRun(run: Run, block: Block, top: number | null): number {
    const { size = 9.5, bold, colour = COLOURS.ink, tabular } = run;
    const [text, weight] = [printable(run.text), bold ? 600 : 400] as const;
    const geist = this.fonts.geist(weight);
    this.pdf.fillColor(colour);
    if (!covers(geist, text.replace(/[ -~]/g, ''))) return this.flowWithFallbacks(text, weight, size, block, top);
    setFont(this.pdf, geist, size);
    const options = { width: block.width, align: block.align, lineGap: 1 };
    if (top === null) return this.pdf.heightOfString(text, options);
    return (
      this.pdf.text(text, block.x, top, { ...options, link: run.link, features: tabular ? ['tnum'] : undefined }).y -
      top
    );
  }

  private flow(block: Block, top: number | null): number {
    let height = 0;
    for (const run of block.runs) {
      if (!run) continue;
      height += run.gap ?? 0;
      height += this.flowRun(run, block, top === null ? null : top + height);
    }
    return height;
  }

  heightOf(blocks: Block[]): number {
    return Math.max(...blocks.map((block) => this.flow(block, null)));
  }

  /** Writes blocks side by side, and moves below the tallest. */
  write(blocks: Block[]): void {
    this.y += Math.max(...blocks.map((block) => this.flow(block, this.y)));
  }

  /** Starts a new page unless this much fits on the current one. Says whether it did. */
  makeRoom(height: number): boolean {
    if (this.y + height <= BOTTOM) return false;
    this.pdf.addPage();
    this.y = TOP;
    this.write([{ x: LEFT, width: WIDTH, runs: [{ text: `${this.current.title}, continued`, bold: true, size: 11 }] }]);
    this.y += 14;
    return true;
  }

  /** Starts another document on a new page. If nothing has been written yet, it takes the first page. */
  startDocument(title: string, author: Author): void {
    if (this.y > TOP) {
      this.earlier.push(this.current);
      this.pdf.addPage();
      this.y = TOP;
    }
    this.current = { title, author, firstPage: this.pdf.bufferedPageRange().count - 1 };
  }

  rule(colour: string = COLOURS.line, x: number = LEFT, width: number = WIDTH): void {
    this.pdf
      .moveTo(x, this.y)
      .lineTo(x + width, this.y)
      .lineWidth(0.6)
      .stroke(colour);
  }

  /** Writes blocks on a tinted panel. */
  panel(blocks: Block[], colour: string = COLOURS.well): void {
    const height = this.heightOf(blocks) + 20;
    this.makeRoom(height);
    this.pdf.roundedRect(LEFT, this.y, WIDTH, height, 6).fill(colour);
    this.y += 10;
    this.write(blocks);
    this.y += 10;
  }

  /** Puts a stored image at the foot of a box that starts at `y`, which does not move. It is read and drawn by `finish`. */
  placeImage(hash: string, x: number, width: number, height: number): void {
    this.images.push({ hash, page: this.pdf.bufferedPageRange().count - 1, x, y: this.y, fit: [width, height] });
  }

  private async drawImages(): Promise<void> {
    for (const [hash, places] of Map.groupBy(this.images, (image) => image.hash)) {
      const jpeg = await readImage(hash);
      if (!jpeg) continue;
      // PDFKit embeds an image once if it is given as text, and once for each use if it is given as bytes.
      const source = dataUrlOf(jpeg);
      for (const { page, x, y, fit } of places) {
        this.pdf.switchToPage(page);
        this.pdf.image(source, x, y, { fit, valign: 'bottom' });
      }
    }
  }

  private frame({ title, author: { name, colour }, firstPage }: Part, count: number): void {
    const shortName = name.length > FOOTER_NAME_LENGTH ? `${name.slice(0, FOOTER_NAME_LENGTH)}…` : name;
    for (let page = 0; page < count; page++) {
      this.pdf.switchToPage(firstPage + page);
      this.pdf.rect(0, 0, PAGE_WIDTH, 10).fill(colour);
      this.y = FOOTER;
      this.write([
        { x: LEFT, width: WIDTH - 80, runs: [caption(`${title} · ${shortName}`)] },
        { x: LEFT + WIDTH - 80, width: 80, align: 'right', runs: [caption(`Page ${page + 1} of ${count}`)] },
      ]);
    }
  }

  /** Gives every page its band of the brewery's colour and its footer. */
  async finish(): Promise<Uint8Array<ArrayBuffer>> {
    await this.drawImages();
    const parts = [...this.earlier, this.current];
    const { count } = this.pdf.bufferedPageRange();
    for (const [index, part] of parts.entries())
      this.frame(part, (parts[index + 1]?.firstPage ?? count) - part.firstPage);
    this.pdf.end();
    return new Uint8Array(await buffer(this.pdf));
  }
}
