import { STOP_PHOTO_PIXELS } from '#lib/runs/vocabulary.ts';

/** Makes a camera's several megabytes into a JPEG that a weak signal can send. Drawing it also drops its location. */
export async function shrinkPhoto(file: Blob): Promise<Blob> {
  const image = await createImageBitmap(file, { imageOrientation: 'from-image' });
  const scale = Math.min(1, STOP_PHOTO_PIXELS / Math.max(image.width, image.height));
  const canvas = document.createElement('canvas');
  canvas.width = Math.max(1, Math.round(image.width * scale));
  canvas.height = Math.max(1, Math.round(image.height * scale));
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  image.close();
  const jpeg = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/jpeg', 0.75));
  if (!jpeg) throw new Error('The photo could not be read.');
  return jpeg;
}
