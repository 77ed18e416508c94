/** A line that is `sure` or `to_check` is waiting, and can move between the two as invoices and other lines change. */
export const LINE_STATUSES = ['sure', 'to_check', 'confirmed', 'set_aside'] as const;
export type LineStatus = (typeof LINE_STATUSES)[number];

/** These are the reasons why a line needs a person, as they are put to that person. */
export const DOUBTS = {
  less_than_owed: 'It pays only part of what it names.',
  more_than_owed: 'It is more than is owed on what it names.',
  already_paid: 'It names an invoice that is already paid.',
  unknown_invoice: 'It names an invoice that you have not issued.',
  unclear_reference: 'The reference is incomplete, and the payer is not known.',
  other_payer: "It names one client's invoice, but seems to be from another.",
  several_clients: 'It could be from more than one client.',
  several_invoices: 'More than one invoice fits.',
  no_invoice_fits: 'No invoice of theirs is for this amount.',
  similar_name: "The payer's name is like this client's, but not the same.",
  before_invoice: 'It was paid before the invoice was issued.',
  same_invoice: 'Another payment is for the same invoice.',
  entered_by_hand: 'A receipt for this amount has already been entered.',
  may_repeat: 'An earlier statement has a payment very like it. Check that there were two.',
  reversed: 'It was confirmed once, and that receipt was reversed.',
  amount_only: 'Only the amount fits an invoice.',
  stripe_payout: 'It looks like a payout from Stripe, whose card payments are already booked.',
  unknown_payer: 'Neither the reference nor the payer is known.',
};

export type Doubt = keyof typeof DOUBTS;
