import bidiFactory, { type EmbeddingLevels } from 'bidi-js';
import type { Font } from 'fontkit';
import { covers, fallbacksFor, type FontSet, type Weight } from './fonts.ts';

const bidi = bidiFactory();
const GRAPHEMES = new Intl.Segmenter('en', { granularity: 'grapheme' });
const WORDS = new Intl.Segmenter('en', { granularity: 'word' });
const RIGHT_TO_LEFT = /^[\p{sc=Arabic}\p{sc=Hebrew}]/u;

/** This is one character as a reader counts them, with its marks. */
interface Letter {
  text: string;
  font: Font;
  /** This is its place in the paragraph's text. */
  index: number;
  isRightToLeft: boolean;
}

/** A span is text that one font can shape in one call. Widths are in ems. */
export interface Span extends Letter {
  width: number;
}

export interface Line {
  /** They are in the order that they are drawn, from the left. */
  spans: Span[];
  width: number;
}

/** Puts text on one line, without invisible characters or towers of accents. Joiners stay where they change a script's shapes. */
export function printable(text: string): string {
  return text
    .normalize('NFC')
    .replace(/(?!(?<=[\u0600-\u0dff])\p{Join_Control})\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(/([\u0300-\u036f]{2}|\p{M}{4})\p{M}+/gu, '$1')
    .replace(/[\s\p{Cc}]+/gu, ' ');
}

/** An English sentence may start with an Arabic name, so the first letter alone does not decide. */
function directionOf(text: string): 'ltr' | 'auto' {
  const letters = text.match(/\p{L}/gu) ?? [];
  return letters.filter((letter) => RIGHT_TO_LEFT.test(letter)).length * 2 >= letters.length ? 'auto' : 'ltr';
}

/** A line may break after a space, a hyphen or a Chinese stop, and between the words of a script that has no spaces. */
function breaksIn(text: string): Set<number> {
  const words = [...WORDS.segment(text)];
  const starts = words.filter(({ segment, isWordLike }, position) => {
    const before = words[position - 1];
    return segment !== ' ' && (/[ \-、。，]$/.test(before?.segment ?? ' ') || (isWordLike && before?.isWordLike));
  });
  return new Set(starts.map(({ index }) => index));
}

/** fontkit takes a span's direction from its script, so Arabic digits and right-to-left punctuation must stand alone. */
function continues(span: Letter, letter: Letter): boolean {
  if (span.font !== letter.font || span.isRightToLeft !== letter.isRightToLeft) return false;
  return letter.isRightToLeft ? RIGHT_TO_LEFT.test(span.text) : !RIGHT_TO_LEFT.test(letter.text);
}

/** Lays out text in any script: it picks a font for each letter, breaks the lines, and orders right-to-left text. */
export class Paragraph {
  private readonly text: string;
  private readonly levels: EmbeddingLevels;
  /** Each has the space that follows it. */
  private readonly words: Letter[][] = [];
  private readonly widths = new Map<string, number>();

  /** `missing` is drawn for a letter that no font has, such as an emoji. */
  constructor(text: string, fonts: FontSet, weight: Weight, missing: string = '?') {
    this.text = printable(text).trim();
    this.levels = bidi.getEmbeddingLevels(this.text, directionOf(this.text));
    const [geist, fallbacks, breaks] = [fonts.geist(weight), fallbacksFor(this.text), breaksIn(this.text)];
    let previous = geist;

    function fontFor(letter: string, isRightToLeft: boolean): Font | null {
      // Geist has a few Greek letters, for mathematics, which would not match the rest of their word.
      const isGreek = /\p{sc=Greek}/u.test(letter);
      const preferred = isRightToLeft && letter === ' ' ? [previous, geist] : [geist, previous];
      const found = preferred.find((font) => covers(font, letter) && !(isGreek && font === geist));
      return found ?? fonts.fallback(letter, weight, fallbacks);
    }

    for (const { segment, index } of GRAPHEMES.segment(this.text)) {
      const isRightToLeft = (this.levels.levels[index] ?? 0) % 2 === 1;
      const shown = (isRightToLeft && bidi.getMirroredCharacter(segment)) || segment;
      if (breaks.has(index)) this.words.push([]);
      // The second choice turns a decorative letter, such as 𝐀, into a plain one, and drops marks that no font has.
      for (const choice of [shown, shown.normalize('NFKC').replace(/\p{M}/gu, ''), missing]) {
        const font = choice && fontFor(choice, isRightToLeft);
        if (!font) continue;
        this.words.at(-1)?.push({ text: choice, font, index, isRightToLeft });
        previous = font;
        break;
      }
    }
  }

  /** A line any narrower than this has to break a word. */
  get widestWord(): number {
    return Math.max(0, ...this.words.map((word) => this.lineOf(word).width));
  }

  /** Breaks the text into lines of at most this many ems. */
  wrap(ems: number): Line[] {
    const fits = (letters: Letter[]): boolean => this.lineOf(letters).width <= ems;
    const parts = this.words.flatMap((word) => (fits(word) ? [word] : word.map((letter) => [letter])));
    const lines: Letter[][] = [];
    for (const part of parts) {
      const line = lines.at(-1);
      if (line && fits([...line, ...part])) line.push(...part);
      else lines.push([...part]);
    }
    return lines.map((line) => this.inVisualOrder(this.lineOf(line)));
  }

  private lineOf(letters: Letter[]): Line {
    const runs: Letter[] = [];
    for (const letter of letters.slice(0, letters.findLastIndex(({ text }) => text !== ' ') + 1)) {
      const run = runs.at(-1);
      if (run && continues(run, letter)) run.text += letter.text;
      else runs.push({ ...letter });
    }
    const spans = runs.map((run) => ({ ...run, width: this.widthOf(run) }));
    return { spans, width: spans.reduce((sum, span) => sum + span.width, 0) };
  }

  /** Words are measured one by one, because shaping is slow and wrapping tries each word many times. */
  private widthOf({ text, font }: Letter): number {
    return text.split(/( )/).reduce((sum, word) => {
      const key = `${font.postscriptName} ${word}`;
      const width = this.widths.get(key) ?? (word ? font.layout(word).advanceWidth / font.unitsPerEm : 0);
      this.widths.set(key, width);
      return sum + width;
    }, 0);
  }

  private inVisualOrder({ spans, width }: Line): Line {
    const order = bidi.getReorderedIndices(this.text, this.levels, spans[0]?.index, spans.at(-1)?.index);
    return { width, spans: spans.toSorted((one, other) => order.indexOf(one.index) - order.indexOf(other.index)) };
  }
}
