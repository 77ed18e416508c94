import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from 'node:crypto';
import { requiredSetting } from './config.ts';

const CIPHER = 'aes-256-gcm';
const IV_BYTES = 12;
const TAG_BYTES = 16;

/** Each purpose derives its own key from APP_SECRET, so rewording one would make what is stored unreadable. */
type Purpose = 'breww api key' | 'two-step secret' | 'pay link' | 'unsubscribe';

const keyFor = (purpose: Purpose): Buffer =>
  Buffer.from(hkdfSync('sha256', requiredSetting('appSecret'), '', purpose, 32));

/** The owner's id is authenticated with the secret, so one that is copied to another's row cannot be decrypted. */
export function seal(purpose: Purpose, ownerId: string, secret: string): string {
  const iv = randomBytes(IV_BYTES);
  const cipher = createCipheriv(CIPHER, keyFor(purpose), iv).setAAD(Buffer.from(ownerId));
  const text = Buffer.concat([cipher.update(secret), cipher.final()]);
  return Buffer.concat([iv, cipher.getAuthTag(), text]).toString('base64url');
}

/** Returns null if the secret was sealed for another owner or under another APP_SECRET. */
export function unseal(purpose: Purpose, ownerId: string, sealed: string): string | null {
  const bytes = Buffer.from(sealed, 'base64url');
  const key = keyFor(purpose);
  try {
    const decipher = createDecipheriv(CIPHER, key, bytes.subarray(0, IV_BYTES), { authTagLength: TAG_BYTES });
    decipher.setAAD(Buffer.from(ownerId)).setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
    return Buffer.concat([decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES)), decipher.final()]).toString();
  } catch {
    return null;
  }
}

/** Gives 144 bits that are always the same for this text, and that no one can work out without APP_SECRET. */
export function secretFor(purpose: Purpose, text: string): string {
  return createHmac('sha256', keyFor(purpose)).update(text).digest('hex').slice(0, 36);
}
