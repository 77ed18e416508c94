import { notFound, redirect } from 'next/navigation';
import { load } from '#lib/api/pages.ts';
import { listOrderDocuments } from '#lib/orders/documents/list-documents.ts';

/** Where emails link to, because a page can ask its reader to sign in first and the API cannot. */
export default async function InvoiceLink({ params }: { params: Promise<{ orderId: string }> }): Promise<never> {
  const { documents } = await load(listOrderDocuments, await params);
  const invoice = documents.find(({ kind }) => kind === 'invoice') ?? notFound();
  redirect((invoice.correctedCopy ?? invoice).url);
}
