import { hash, verify } from '@node-rs/argon2';
import { z } from 'zod';

export const MAX_PASSWORD_LENGTH = 200;
export const newPassword = z.string().min(8).max(MAX_PASSWORD_LENGTH);

// The algorithm is Argon2id, the library's default, and this is the cost that OWASP recommends.
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

export function hashPassword(password: string): Promise<string> {
  return hash(password.normalize('NFKC'), COST);
}

/** This takes as long without a stored hash as with one, so timing does not show who has an account. */
export async function passwordMatches(password: string, storedHash: string | undefined): Promise<boolean> {
  if (storedHash) return verify(storedHash, password.normalize('NFKC'));
  await hashPassword(password);
  return false;
}
