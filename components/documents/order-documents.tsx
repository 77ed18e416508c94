import { FileText } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { Section } from '#components/ui/section.tsx';
import { load } from '#lib/api/pages.ts';
import { formatDate } from '#lib/core/format.ts';
import { listOrderDocuments } from '#lib/orders/documents/list-documents.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { isSold } from '#lib/orders/states.ts';
import { documentName } from './describe.ts';
import { DocumentAmount } from './document-amount.tsx';

interface RowProps {
  href: string;
  name: string;
  detail: string;
  children?: ReactNode;
}

function Row({ href, name, detail, children }: RowProps): ReactNode {
  return (
    <li className="relative -mx-2 flex items-center gap-3 rounded-lg p-2 text-sm hover:bg-sunken/60">
      <FileText aria-hidden className="size-5 shrink-0 text-accent-ink" />
      <div className="min-w-0 grow">
        <a href={href} target="_blank" rel="noreferrer" className="stretched-link rounded-xs font-medium">
          {name}
          <span className="sr-only"> (PDF, opens in a new tab)</span>
        </a>
        <p className="text-xs text-muted">{detail}</p>
      </div>
      {children}
    </li>
  );
}

export async function DocumentLinks({ order }: { order: Order }): Promise<ReactNode> {
  const { documents, deliveryNoteUrl } = await load(listOrderDocuments, { orderId: order.id });
  return (
    <ul className="-my-2">
      {documents.map((one) => (
        <Fragment key={one.id}>
          <Row href={one.url} name={documentName(one)} detail={formatDate(one.issuedAt, one.timeZone)}>
            <DocumentAmount of={one} part="totalMinor" />
          </Row>
          {one.correctedCopy && (
            <Row
              href={one.correctedCopy.url}
              name={`Corrected copy of ${one.number}`}
              detail={`With the VAT number, ${formatDate(one.correctedCopy.issuedAt, one.timeZone)}`}
            />
          )}
        </Fragment>
      ))}
      {deliveryNoteUrl && <Row href={deliveryNoteUrl} name="Delivery note" detail="Without prices" />}
    </ul>
  );
}

/** For the brewery's order page. */
export function OrderDocuments({ order }: { order: Order }): ReactNode {
  if (!isSold(order)) return null;
  return (
    <Section title="Documents">
      <Card>
        <DocumentLinks order={order} />
      </Card>
    </Section>
  );
}
