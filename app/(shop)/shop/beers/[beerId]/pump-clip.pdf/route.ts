import { drawClipSheet } from '#components/brand/print/draw-clip-sheet.ts';
import { loadBeer } from '#components/shop/loaders.ts';
import { pdfReply } from '#lib/orders/documents/download-documents.ts';

export async function GET(_request: Request, { params }: { params: Promise<{ beerId: string }> }): Promise<Response> {
  const beer = await loadBeer((await params).beerId);
  return pdfReply(await drawClipSheet(beer), beer.name, 'pump-clip');
}
