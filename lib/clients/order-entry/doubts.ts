// The form shows these words, so this file must import no server code.

/** What the assistant can be unsure of in a message. The words are ours, so a link cannot put others in their place. */
export const DOUBTS = {
  several: 'More than one fits, and this is the likeliest.',
  near: 'This is only a near match.',
  quantity: 'No clear quantity was given.',
  no_beer: 'None of your beers has that name.',
  no_format: 'You do not sell it in that size.',
  which_client: 'More than one client fits.',
  no_client: 'None of your clients has that name.',
  which_site: 'They have several sites, and the message names none.',
  which_week: 'That could mean another week.',
  no_day: 'That is not a day that is still to come.',
} as const;

export type Doubt = keyof typeof DOUBTS;

/** Gives what a message said of a line, such as "2 × pale, firkin". */
export function lineAsSaid({ quantity, beer, format }: { quantity: number; beer?: string; format?: string }): string {
  return `${quantity} × ${[beer, format].filter(Boolean).join(', ')}`;
}
