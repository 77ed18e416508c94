import { randomBytes } from 'node:crypto';
import { readIfPresent, writePrivateFile } from './files.ts';

/** The secret kept in `file`, generated the first time it is asked for. */
export function storedSecret(file: string): string {
  const stored = readIfPresent(file)?.trim();
  if (stored) return stored;
  const secret = randomBytes(32).toString('hex');
  writePrivateFile(file, secret);
  return secret;
}
