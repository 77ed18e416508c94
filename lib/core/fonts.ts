import fs from 'node:fs';
import { findPackageJSON } from 'node:module';
import path from 'node:path';
import { create, type Font } from 'fontkit';

const GEIST = { 400: 'Regular', 500: 'Medium', 600: 'SemiBold', 700: 'Bold' } as const;

export type Weight = keyof typeof GEIST;

// Each is an @fontsource-variable package. Plain Noto Sans comes after the scripts, because it has some of them in part.
const ALPHABETS = ['arabic', 'hebrew', 'thai', 'devanagari', 'bengali', 'gurmukhi', 'gujarati', 'tamil']
  .map((script) => `noto-sans-${script}`)
  .concat('noto-sans');
const EAST_ASIAN = ['noto-sans-sc', 'noto-sans-tc', 'noto-sans-jp', 'noto-sans-kr'];

/** Opening a file takes some milliseconds, and text could be written to need hundreds of them. */
const MAX_FONT_FILES = 100;

/** A package splits its font into files of a few hundred characters each. */
interface Subset {
  name: string;
  characters: RegExp;
}

const subsetsByFamily = new Map<string, Subset[]>();

function readFromPackage(name: string, file: string): Buffer {
  const manifest = findPackageJSON(name, path.join(process.cwd(), 'package.json'));
  if (!manifest) throw new Error(`The ${name} package, which has fonts, is not installed.`);
  return fs.readFileSync(/* turbopackIgnore: true */ `${path.dirname(manifest)}/${file}`);
}

function readSubsets(family: string): Subset[] {
  const index = readFromPackage(`@fontsource-variable/${family}`, 'unicode.json').toString();
  return Object.entries(JSON.parse(index) as Record<string, string>)
    .filter(([name]) => family === 'noto-sans' || !/^(latin|cyrillic|vietnamese|math|symbols)/.test(name))
    .map(([name, ranges]) => ({
      name: name.replace(/[[\]]/g, ''),
      characters: new RegExp(`^[${ranges.replace(/(?:,?U\+)?([\da-f]+)/gi, '\\u{$1}')}]`, 'u'),
    }));
}

function subsetsOf(family: string): Subset[] {
  const subsets = subsetsByFamily.get(family) ?? readSubsets(family);
  subsetsByFamily.set(family, subsets);
  return subsets;
}

/** Japanese and Korean draw many Chinese characters their own way, so their own letters decide which font is tried first. */
export function fallbacksFor(text: string): string[] {
  const japanese = /[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(text) ? ['noto-sans-jp'] : [];
  const korean = /\p{sc=Hangul}/u.test(text) ? ['noto-sans-kr'] : [];
  return [...new Set([...ALPHABETS, ...japanese, ...korean, ...EAST_ASIAN])];
}

/** Joiners steer the shaping of the letters around them, and need no glyph. */
export function covers(font: Font, text: string): boolean {
  return [...text.replace(/\p{Join_Control}/gu, '')].every((one) => font.hasGlyphForCodePoint(one.codePointAt(0) ?? 0));
}

/** This holds the fonts of one PDF or picture. A file is read when a character first needs it, and freed with the rest. */
export class FontSet {
  private readonly files = new Map<string, Font>();
  private readonly instances = new Map<string, Font>();

  geist(weight: Weight): Font {
    return this.open('geist', `dist/fonts/geist-sans/Geist-${GEIST[weight]}.ttf`);
  }

  /** Finds the first of these families that can draw a letter with its marks. */
  fallback(letter: string, weight: Weight, families: string[]): Font | null {
    for (const family of families) {
      for (const { name, characters } of subsetsOf(family)) {
        if (!characters.test(letter)) continue;
        const file = `files/${family}-${name}-wght-normal.woff2`;
        if (!this.files.has(file) && this.files.size >= MAX_FONT_FILES) continue;
        const font = this.open(`@fontsource-variable/${family}`, file);
        if (covers(font, letter)) return this.atWeight(font, weight, `${family}-${name}-${weight}`);
      }
    }
    return null;
  }

  private open(packageName: string, file: string): Font {
    const font = this.files.get(file) ?? (create(readFromPackage(packageName, file)) as Font);
    this.files.set(file, font);
    return font;
  }

  private atWeight(font: Font, weight: Weight, name: string): Font {
    // PDFKit takes fonts of the same name for the same font, and all of a family's files and weights share one name.
    const instance =
      this.instances.get(name) ??
      Object.defineProperty(font.getVariation({ wght: weight }), 'postscriptName', { value: name });
    this.instances.set(name, instance);
    return instance;
  }
}
