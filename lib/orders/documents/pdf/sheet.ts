import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { fontFile } from '#lib/core/fonts.ts';

// A4, in points.
const PAGE_WIDTH = 595.28;
export const LEFT = 48;
export const WIDTH = PAGE_WIDTH - 2 * LEFT;
const TOP = 52;
const BOTTOM = 772;
const FOOTER = 796;
const FOOTER_NAME_LENGTH = 60;

export const COLOURS = { ink: '#231f1a', muted: '#6b6257', line: '#e2dcd2', well: '#f7f4ee', danger: '#b3261e' };

export interface Run {
  text: string;
  size?: number;
  bold?: boolean;
  colour?: string;
  /** Figures of equal width. PDFKit cannot cache their layout, so they are kept for amounts that are added up. */
  tabular?: boolean;
  /** Space above it. */
  gap?: number;
}

/** Runs of text, one under another. */
export interface Block {
  x: number;
  width: number;
  align?: 'left' | 'right';
  runs: (Run | false | null)[];
}

export const caption = (text: string, gap: number = 0): Run => ({ text, size: 8, colour: COLOURS.muted, gap });

/** PDFKit has no public way to ask what its current font covers. */
interface WithFont {
  _font: { font: { hasGlyphForCodePoint(codePoint: number): boolean } };
}

/** A PDF that is written from the top down. The same calls give the same bytes. */
export class Sheet {
  readonly pdf: PDFKit.PDFDocument;
  y = TOP;
  private readonly title: string;
  private readonly author: string;
  private readonly colour: string;
  // Named by path: given a second name for its first font, PDFKit parses the file again at every use.
  private readonly fonts = { regular: fontFile('Regular'), bold: fontFile('SemiBold') };

  constructor(title: string, author: { name: string; colour: string }, date: Date) {
    this.title = title;
    this.author =
      author.name.length > FOOTER_NAME_LENGTH ? `${author.name.slice(0, FOOTER_NAME_LENGTH)}…` : author.name;
    this.colour = author.colour;
    this.pdf = new PDFDocument({
      size: 'A4',
      margin: 0,
      font: this.fonts.regular,
      bufferPages: true,
      lang: 'en-GB',
      displayTitle: true,
      info: { Title: title, Author: author.name, Creator: 'Brewski', CreationDate: date },
    });
  }

  /** Sets the run's font, and gives its text on one line, with "?" for each character that the font lacks. */
  private prepare({ text, size = 9.5, bold, colour = COLOURS.ink }: Run): string {
    this.pdf.font(bold ? this.fonts.bold : this.fonts.regular, size).fillColor(colour);
    const { font } = (this.pdf as unknown as WithFont)._font;
    return text
      .normalize('NFC')
      .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
      .replace(/(\p{M}{2})\p{M}+/gu, '$1')
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .replace(/[^ -~]/gu, (character) => (font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0) ? character : '?'));
  }

  private flow({ x, width, align, runs }: Block, top: number | null): number {
    const options = { width, align, lineGap: 1 };
    let height = 0;
    for (const run of runs) {
      if (!run) continue;
      const text = this.prepare(run);
      height += run.gap ?? 0;
      if (top === null) height += this.pdf.heightOfString(text, options);
      else
        height =
          this.pdf.text(text, x, top + height, { ...options, features: run.tabular ? ['tnum'] : undefined }).y - top;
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
    this.write([{ x: LEFT, width: WIDTH, runs: [{ text: `${this.title}, continued`, bold: true, size: 11 }] }]);
    this.y += 14;
    return true;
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

  /** Gives every page its band of the brewery's colour and its footer. */
  async finish(): Promise<Uint8Array<ArrayBuffer>> {
    const { count } = this.pdf.bufferedPageRange();
    for (let page = 0; page < count; page++) {
      this.pdf.switchToPage(page);
      this.pdf.rect(0, 0, PAGE_WIDTH, 10).fill(this.colour);
      this.y = FOOTER;
      this.write([
        { x: LEFT, width: WIDTH - 80, runs: [caption(`${this.title} · ${this.author}`)] },
        { x: LEFT + WIDTH - 80, width: 80, align: 'right', runs: [caption(`Page ${page + 1} of ${count}`)] },
      ]);
    }
    this.pdf.end();
    return new Uint8Array(await buffer(this.pdf));
  }
}
