import fs from 'node:fs';
import path from 'node:path';
import { errorCode } from '#lib/core/errors.ts';

export function readIfPresent(file: string): string | null {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return null;
    throw error;
  }
}

/** Writes a file only its owner can read. A crash leaves all of it or none. */
export function writePrivateFile(file: string, content: string): void {
  const partial = `${file}.partial`;
  fs.writeFileSync(partial, content, { mode: 0o600, flush: true });
  fs.renameSync(partial, file);
}

export function removeFolder(folder: string): void {
  fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

export function writeWithFolders(file: string, content: string | Buffer): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}
