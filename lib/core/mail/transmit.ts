import type { SendMailOptions } from 'nodemailer';
import { config } from '#lib/core/config.ts';
import { readImage } from '#lib/core/images/store-image.ts';
import { PermanentJobError } from '#lib/core/jobs.ts';
import type { Attachment, MailContent } from './content.ts';
import { renderHtml, renderText } from './render.ts';
import { isPermanentRefusal, sendOverSmtp } from './smtp.ts';

const LOGO_ID = 'logo@brewski';

export interface Letter {
  id: string;
  to: string;
  subject: string;
  content: MailContent;
}

export interface Delivery {
  /** Needed for a letter with attachments. */
  draw?: (attachment: Attachment) => Promise<Uint8Array>;
  stopping?: AbortSignal;
}

/** These are RFC 8058's. The address is marked as prepared, because Nodemailer would fold it onto a line of its own. */
function unsubscribeHeaders({ unsubscribe }: MailContent): SendMailOptions['headers'] {
  if (!unsubscribe?.oneClickPath) return undefined;
  return {
    'List-Unsubscribe': { prepared: true, value: `<${config().appUrl}${unsubscribe.oneClickPath}>` },
    'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
  };
}

/** Hands one email to the mail server. A refusal that no retry can help is a `PermanentJobError`. */
export async function transmit({ id, to, subject, content }: Letter, { draw, stopping }: Delivery): Promise<void> {
  const { smtpUrl, mailFrom, appUrl } = config();
  if (!smtpUrl) throw new Error('Mail is off: set SMTP_URL.');
  const attachments = [];
  for (const attachment of content.attachments ?? []) {
    if (!draw) throw new Error('An email has an attachment, and nothing to draw it with.');
    const pdf = Buffer.from(await draw(attachment));
    attachments.push({ filename: attachment.name, contentType: 'application/pdf', content: pdf });
  }
  // The logo travels in the email, so it shows where remote pictures are blocked, and after it has been replaced.
  const logo = await readImage(content.letterhead?.logoHash);
  if (logo) attachments.push({ filename: 'logo.jpg', contentType: 'image/jpeg', content: logo, cid: LOGO_ID });
  const message = {
    from: mailFrom,
    to: { name: '', address: to },
    replyTo: content.replyTo,
    headers: unsubscribeHeaders(content),
    subject,
    text: renderText(content),
    html: renderHtml(content, logo ? `cid:${LOGO_ID}` : undefined),
    attachments,
    // A repeat after a crash has the same id, so mail clients show it once.
    messageId: `<${id}@${new URL(appUrl).hostname}>`,
  };
  try {
    await sendOverSmtp(smtpUrl, message, stopping);
  } catch (error) {
    if (!isPermanentRefusal(error)) throw error;
    throw new PermanentJobError(`The mail server refused the email for good. ${error.message}`);
  }
}
