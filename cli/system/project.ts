import fs from 'node:fs';
import path from 'node:path';

export const PROJECT_ROOT = path.dirname(path.dirname(import.meta.dirname));

/** The package holds these sources as JavaScript, with the site already built. */
export const IS_PACKAGED = import.meta.filename.endsWith('.js');

export function inProject(...segments: string[]): string {
  return path.join(PROJECT_ROOT, ...segments);
}

export function inCache(...segments: string[]): string {
  return inProject('node_modules', '.cache', 'brewski', ...segments);
}

export function projectVersion(): string {
  return (JSON.parse(fs.readFileSync(inProject('package.json'), 'utf8')) as { version: string }).version;
}
