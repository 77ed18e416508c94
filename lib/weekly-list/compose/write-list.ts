import { letterheadOf } from '#lib/accounts/letterhead.ts';
import { config } from '#lib/core/config.ts';
import type { MailContent } from '#lib/core/mail/content.ts';
import { sectionsAsText } from '#lib/core/mail/render-sections.ts';
import type { ComposedList } from './compose-list.ts';

/** `unsubscribe` is left out of a preview or a test, so that staff never hold a recipient's link. */
export function listAsEmail(
  list: ComposedList,
  unsubscribe: MailContent['unsubscribe'] = { path: '/unsubscribe' },
): { subject: string; content: MailContent } {
  const { brewery, phone, replyAddress, client } = list;
  const ownPrices =
    client?.hasOwnPrices && 'The order sheet shows your prices once you sign in. Ask us if you need a login.';
  const contact = [brewery, replyAddress, phone].filter(Boolean).join(' · ');
  return {
    subject: `Available from ${brewery}, ${list.date}`,
    content: {
      letterhead: { ...letterheadOf(list.team), name: brewery },
      heading: 'Available this week',
      paragraphs: [list.note ?? '', list.delivery.join('\n')].filter(Boolean),
      sections: list.sections,
      closing: [list.smallPrint, ownPrices].filter(Boolean).join(' '),
      action: { label: 'Open the order sheet', path: list.sheetPath },
      replyTo: replyAddress ? { name: brewery, address: replyAddress } : undefined,
      footer: [
        replyAddress && 'You can also order by replying to this email.',
        contact,
        `You get this list because you ${client ? 'are a client of' : 'follow'} ${brewery}.`,
      ]
        .filter(Boolean)
        .join('\n'),
      unsubscribe,
    },
  };
}

export const orderingLine = ({ sheetPath, phone }: ComposedList): string =>
  `Order at ${config().appUrl}${sheetPath}${phone ? ` or ring ${phone}` : ''}`;

/** This is for pasting into WhatsApp or a text message. */
export function listAsText(list: ComposedList): string {
  const title = `Available from ${list.brewery}, ${list.date}`;
  return [
    title,
    list.note,
    list.delivery.join('\n'),
    sectionsAsText(list.sections),
    list.smallPrint,
    orderingLine(list),
  ]
    .filter(Boolean)
    .join('\n\n');
}
