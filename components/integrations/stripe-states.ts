import type { Tone } from '#components/ui/tone.ts';
import type { ConnectAccount } from '#lib/payments/connect/status.ts';

interface StripeState {
  label: string;
  tone: Tone;
  explanation: string;
  /** The button that leads to Stripe. */
  action?: string;
}

export const STRIPE_STATES: Record<ConnectAccount['state'], StripeState> = {
  off: { label: 'Off', tone: 'neutral', explanation: 'Whoever runs this site needs to turn payments on.' },
  not_started: {
    label: 'Not set up',
    tone: 'neutral',
    explanation: 'Clients pay by card, and Stripe pays it into your bank. Have your company and bank details to hand.',
    action: 'Set up payments',
  },
  incomplete: {
    label: 'Unfinished',
    tone: 'warning',
    explanation: 'Stripe still needs some details. Clients cannot order until it has them.',
    action: 'Continue set-up',
  },
  restricted: {
    label: 'Restricted',
    tone: 'danger',
    explanation: 'Stripe is checking your details, or needs more of them. Clients cannot order until it is satisfied.',
    action: 'See what Stripe needs',
  },
  active: {
    label: 'Active',
    tone: 'success',
    explanation:
      'A client’s card is held when they order, and charged when you accept. Payouts and bank details are in your Stripe dashboard.',
    action: 'Open Stripe dashboard',
  },
};
