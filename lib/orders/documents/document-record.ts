import type { Prisma } from '#prisma/client/client.ts';
import { documentContent, type DocumentContent } from './content.ts';

export const documentParts = {
  refund: { select: { status: true } },
  corrections: { orderBy: { id: 'desc' }, take: 1 },
  bookEntries: { select: { isCancellation: true, date: true, exportId: true } },
} satisfies Prisma.DocumentInclude;

export type DocumentRecord = Prisma.DocumentGetPayload<{ include: typeof documentParts }>;

/** A credit note whose refund failed keeps its number, and credits nothing. */
export function isCancelled({ refund }: DocumentRecord): boolean {
  return refund?.status === 'failed';
}

export function cancelledOn({ bookEntries }: DocumentRecord): string | undefined {
  return bookEntries.find((entry) => entry.isCancellation)?.date;
}

/** Gives the content of the document's latest corrected copy, or its own if it has none. */
export function latestContent({
  content,
  corrections: [copy],
}: Pick<DocumentRecord, 'content' | 'corrections'>): DocumentContent {
  const { seller, ...rest } = documentContent.parse(content);
  if (!copy) return { ...rest, seller };
  // An address and an AWRS number that the original had were right on its day, so they stay.
  const address = seller.address.length > 1 ? seller.address : copy.address;
  const awrsNumber = seller.awrsNumber ?? copy.awrsNumber;
  return { ...rest, seller: { ...seller, address, awrsNumber, vatNumber: copy.vatNumber } };
}
