// Screens use these, so this file must import no server code.
import type { DisputeFileKind } from '#prisma/client/enums.ts';

export const FILE_KINDS: Record<DisputeFileKind, { label: string; hint: string }> = {
  proof_of_delivery: {
    label: 'Proof of delivery',
    hint: 'A signed delivery note, or the courier’s record. It takes the place of the unsigned note.',
  },
  signature: { label: 'The client’s signature', hint: 'On an order form or an agreement.' },
  messages: { label: 'Messages from the client', hint: 'Emails or texts about this order, in one file.' },
  other: {
    label: 'Anything else',
    hint: 'Such as a photo of the beer in their cellar. It takes the place of any photo that your driver took.',
  },
};

export const MAX_EXPLANATION_LENGTH = 10_000;
