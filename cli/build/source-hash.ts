import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { inProject, PROJECT_ROOT } from '#cli/system/project.ts';

export function filesUnder(source: string): string[] {
  const stats = fs.statSync(source, { throwIfNoEntry: false });
  if (!stats) return [];
  if (!stats.isDirectory()) return [source];
  return fs
    .readdirSync(source, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name))
    .sort();
}

/** A hash of the names and contents of some of the project's files and folders. */
export function hashSources(sources: string[]): string {
  const hash = createHash('sha256');
  for (const file of sources.flatMap((source) => filesUnder(inProject(source)))) {
    const content = fs.readFileSync(file);
    hash.update(`${path.relative(PROJECT_ROOT, file)}\0${content.length}\0`).update(content);
  }
  return hash.digest('hex');
}
