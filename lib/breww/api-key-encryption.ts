import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import { requiredSetting } from '#lib/core/config.ts';

const CIPHER = 'aes-256-gcm';
const IV_BYTES = 12;
const TAG_BYTES = 16;

const cipherKey = (): Buffer => Buffer.from(hkdfSync('sha256', requiredSetting('appSecret'), '', 'breww api key', 32));

/** The team's id is authenticated with the key, so a key that is copied to another team's row cannot be decrypted. */
export function encryptApiKey(teamId: string, apiKey: string): string {
  const iv = randomBytes(IV_BYTES);
  const cipher = createCipheriv(CIPHER, cipherKey(), iv).setAAD(Buffer.from(teamId));
  const text = Buffer.concat([cipher.update(apiKey), cipher.final()]);
  return Buffer.concat([iv, cipher.getAuthTag(), text]).toString('base64url');
}

/** Returns null if the key was encrypted for another team or under another APP_SECRET. */
export function decryptApiKey(teamId: string, sealedKey: string): string | null {
  const bytes = Buffer.from(sealedKey, 'base64url');
  const secret = cipherKey();
  try {
    const decipher = createDecipheriv(CIPHER, secret, bytes.subarray(0, IV_BYTES), { authTagLength: TAG_BYTES });
    decipher.setAAD(Buffer.from(teamId)).setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
    return Buffer.concat([decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES)), decipher.final()]).toString();
  } catch {
    return null;
  }
}
