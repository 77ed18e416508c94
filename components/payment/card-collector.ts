import type { Ref } from 'react';

/** What the browser was told. Only the server's own reading of Stripe says that money is held. */
export type Confirmation =
  | { outcome: 'confirmed'; paymentMethodId: string | null }
  | { outcome: 'declined'; message: string }
  /** No answer came, so it may or may not have gone through. */
  | { outcome: 'unknown' };

/** Both calls see any 3-D Secure check through before they answer. */
export interface CardCollector {
  /** Confirms the form's own intent with the card that was entered, which is shown again only with `save`. */
  confirm: (options?: { save: boolean }) => Promise<Confirmation>;
  /** Confirms any intent with a card that an earlier confirmation saved. */
  confirmSaved: (clientSecret: string, paymentMethodId: string) => Promise<Confirmation>;
}

export interface CardFormProps {
  clientSecret: string;
  /** Null until the form can take a card. */
  ref: Ref<CardCollector | null>;
  disabled?: boolean;
  /** A saved card has been chosen, so only `confirmSaved` is needed. */
  withoutFields?: boolean;
}
