import { plural } from '#lib/core/format.ts';
import { listInWords } from '#lib/delivery/words.ts';
import type { WeeklyListView } from '#lib/weekly-list/manage-list.ts';

/** Says whose list is shown. With no client it has the usual prices. */
export interface Reader {
  teamId: string;
  clientId?: string;
}

export function audienceInWords({ audience, maxRecipients, takesPayments }: WeeklyListView): string {
  const { clients, followers, optedOut, withoutEmail } = audience;
  const getting = [clients > 0 && plural(clients, 'client'), followers > 0 && plural(followers, 'follower')];
  const missing = [
    optedOut > 0 && `${optedOut.toLocaleString('en-GB')} unsubscribed or left out`,
    withoutEmail > 0 && `${plural(withoutEmail, 'client')} with no email`,
  ].filter((part) => part !== false);
  return [
    clients + followers > 0 && `It goes to ${listInWords(getting.filter((part) => part !== false))}.`,
    missing.length > 0 && `Not included: ${listInWords(missing)}.`,
    clients + followers > maxRecipients &&
      `Only ${maxRecipients.toLocaleString('en-GB')} can get it${takesPayments ? ' on your plan' : ' until you set up card payments'}, starting with those who ordered most recently.`,
  ]
    .filter(Boolean)
    .join(' ');
}
