import { findPackageJSON } from 'node:module';
import path from 'node:path';

/** Returns the path of a Geist font file, for the PDFs and link previews that the server draws. */
export function fontFile(weight: 'Regular' | 'Medium' | 'SemiBold' | 'Bold'): string {
  const manifest = findPackageJSON('geist', path.join(process.cwd(), 'package.json'));
  if (!manifest) throw new Error('The geist package, which has the fonts, is not installed.');
  return `${path.dirname(manifest)}/dist/fonts/geist-sans/Geist-${weight}.ttf`;
}
