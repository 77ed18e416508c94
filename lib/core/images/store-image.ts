import { z } from 'zod';
import { db, type Transaction } from '#lib/core/db.ts';
import type { Transport } from '#lib/core/operation.ts';
import { appOrigin } from '#lib/core/request-context.ts';
import { sha256 } from '#lib/core/text.ts';
import { MAX_IMAGE_BYTES } from './prepare-image.ts';

export const imageUpload: Transport = { upload: { field: 'image', maxBytes: MAX_IMAGE_BYTES } };
export const imageFile = z.file('Choose an image.');

/** Returns the hash that names the image. */
export async function storeImage(tx: Transaction, jpeg: Buffer): Promise<string> {
  const hash = sha256(jpeg);
  await tx.image.createMany({ data: { hash, bytes: new Uint8Array(jpeg) }, skipDuplicates: true });
  return hash;
}

export async function readImage(hash: string | null | undefined): Promise<Buffer | null> {
  const image = hash ? await db().image.findUnique({ where: { hash } }) : null;
  return image && Buffer.from(image.bytes);
}

export const dataUrlOf = (jpeg: Buffer): string => `data:image/jpeg;base64,${jpeg.toString('base64')}`;

export function imageUrlOf(hash: string | null): string | null {
  return hash && `${appOrigin()}/api/images/${hash}.jpg`;
}
