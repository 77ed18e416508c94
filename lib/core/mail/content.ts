import { z } from 'zod';

const link = z.object({ label: z.string(), path: z.string() });

/** An attachment is stored as what it is, and is drawn as a PDF only when its email is delivered. */
const attachment = z.object({
  name: z.string(),
  of: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('document'), documentId: z.string() }),
    z.object({ kind: z.literal('statement'), clientId: z.string(), from: z.string(), to: z.string() }),
  ]),
});

export type Attachment = z.infer<typeof attachment>;

const letterhead = z.object({ name: z.string(), colour: z.string(), logoHash: z.string().nullable() });

export type Letterhead = z.infer<typeof letterhead>;

const section = z.object({
  title: z.string(),
  items: z.array(
    z.object({
      name: z.string(),
      detail: z.string(),
      rows: z.array(z.object({ label: z.string(), remark: z.string(), value: z.string() })),
    }),
  ),
});

export type MailSection = z.infer<typeof section>;

/** An email is stored as plain values. Only the renderer makes markup, so a user's words stay text. */
export const mailContent = z.object({
  letterhead: letterhead.optional().describe('The brewery that it is from, if it is not from Brewski itself'),
  heading: z.string(),
  paragraphs: z.array(z.string()),
  sections: z.array(section).optional(),
  rows: z.array(z.object({ label: z.string(), value: z.string() })).optional(),
  /** This follows the rows. */
  closing: z.string().optional(),
  action: link.optional(),
  secondAction: link.optional(),
  footer: z.string().optional(),
  /** `path` is a page for a person, and `oneClickPath` takes a mail program's POST. */
  unsubscribe: z.object({ path: z.string(), oneClickPath: z.string().optional() }).optional(),
  replyTo: z.object({ name: z.string(), address: z.string() }).optional(),
  attachments: z.array(attachment).optional(),
});

export type MailContent = z.infer<typeof mailContent>;
