import { findPackageJSON } from 'node:module';
import path from 'node:path';

/** The path of one of Geist's files, for what is drawn on the server: PDFs and link previews. */
export function fontFile(weight: 'Regular' | 'Medium' | 'SemiBold' | 'Bold'): string {
  const manifest = findPackageJSON('geist', path.join(process.cwd(), 'package.json'));
  if (!manifest) throw new Error('The geist package, which has the fonts, is not installed.');
  return `${path.dirname(manifest)}/dist/fonts/geist-sans/Geist-${weight}.ttf`;
}
