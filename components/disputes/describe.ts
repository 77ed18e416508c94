import type { Tone } from '#components/ui/tone.ts';
import type { DisputeDetail } from '#lib/disputes/present.ts';

export const EVIDENCE_STATES: Record<DisputeDetail['evidence']['state'], { label: string; tone: Tone }> = {
  draft: { label: 'Not sent yet', tone: 'warning' },
  sending: { label: 'Sending', tone: 'info' },
  sent: { label: 'Sent', tone: 'success' },
  closed: { label: 'None sent from here', tone: 'neutral' },
};
