import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { Card } from '#components/ui/card.tsx';
import { DescriptionList } from '#components/ui/description-list.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Section } from '#components/ui/section.tsx';
import { load } from '#lib/api/pages.ts';
import { formatDateTime } from '#lib/core/format.ts';
import { getDispute } from '#lib/disputes/get-disputes.ts';
import type { DisputeDetail } from '#lib/disputes/present.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { EVIDENCE_STATES } from './describe.ts';
import { EvidenceFiles } from './evidence-files.tsx';
import { EvidenceForm } from './evidence-form.tsx';

function standingOf({ state, sendsAt, sentAt }: DisputeDetail['evidence'], timeZone: string): string {
  if (state === 'sending') return 'It is on its way to the bank, and can no longer be changed.';
  if (state === 'sent' && sentAt) return `It was sent to the bank on ${formatDateTime(sentAt, timeZone)}.`;
  const once = 'The bank takes evidence only once.';
  return sendsAt
    ? `${once} Unless it is sent sooner, whatever is saved here goes on ${formatDateTime(sendsAt, timeZone)}.`
    : once;
}

const inLines = (text: string | null): ReactNode => text && <span className="whitespace-pre-line">{text}</span>;

interface DisputeEvidenceProps extends Pick<Order, 'disputes'> {
  timeZone: string;
  canEdit?: boolean;
}

/** The evidence for a payment's latest dispute, unless there is none to give or to show. */
export async function DisputeEvidence({
  disputes,
  timeZone,
  canEdit = false,
}: DisputeEvidenceProps): Promise<ReactNode> {
  const disputeId = disputes?.at(-1)?.id;
  if (!disputeId) return null;
  const { evidence, invoicePayment } = (await load(getDispute, { disputeId })).dispute;
  const { state, facts, refusal } = evidence;
  if (state === 'closed') return null;
  const isEditable = canEdit && state === 'draft';
  const written = [
    { label: 'Explanation', value: inLines(evidence.explanation) },
    { label: 'Delivered by', value: evidence.carrier },
    { label: 'Tracking number', value: evidence.trackingNumber },
  ];
  return (
    <Section
      title="Evidence for the bank"
      description={standingOf(evidence, timeZone)}
      actions={<Badge tone={EVIDENCE_STATES[state].tone}>{EVIDENCE_STATES[state].label}</Badge>}
    >
      <Card className="grid grid-cols-1 gap-6 lg:grid-cols-2">
        {refusal && (
          <Notice tone="danger" title="Stripe refused the evidence" className="col-span-full">
            {refusal}
          </Notice>
        )}
        <div className="space-y-3">
          <h3 className="text-sm font-semibold">Filled in from the {invoicePayment ? 'invoices' : 'order'}</h3>
          <DescriptionList
            className="wrap-anywhere"
            items={[
              { label: 'Client', value: [facts.customer, facts.customerEmail].filter(Boolean).join(', ') },
              { label: 'Beer', value: inLines(facts.goods) },
              { label: 'Address', value: facts.deliveryAddress },
              { label: 'Delivery record', value: inLines(facts.deliveryRecord) },
              { label: 'Documents', value: facts.documents },
            ]}
          />
        </div>
        <div className="space-y-4">
          <h3 className="text-sm font-semibold">From the brewery</h3>
          <EvidenceFiles disputeId={disputeId} files={evidence.files} isEditable={isEditable} />
          {isEditable ? (
            <EvidenceForm disputeId={disputeId} evidence={evidence} />
          ) : (
            <DescriptionList className="wrap-anywhere" items={written} />
          )}
        </div>
      </Card>
    </Section>
  );
}
