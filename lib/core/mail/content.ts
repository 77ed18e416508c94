import { z } from 'zod';

const link = z.object({ label: z.string(), path: z.string() });

/** An attachment is stored as what it is, and is drawn as a PDF only when its email is delivered. */
const attachment = z.object({
  name: z.string(),
  of: z.discriminatedUnion('kind', [z.object({ kind: z.literal('document'), documentId: z.string() })]),
});

export type Attachment = z.infer<typeof attachment>;

const letterhead = z.object({ name: z.string(), colour: z.string(), logoHash: z.string().nullable() });

export type Letterhead = z.infer<typeof letterhead>;

/** An email is stored as plain values. Only the renderer makes markup, so a user's words stay text. */
export const mailContent = z.object({
  letterhead: letterhead.optional().describe('The brewery that it is from, if it is not from Brewski itself'),
  heading: z.string(),
  paragraphs: z.array(z.string()),
  rows: z.array(z.object({ label: z.string(), value: z.string() })).optional(),
  action: link.optional(),
  secondAction: link.optional(),
  footer: z.string().optional(),
  replyTo: z.object({ name: z.string(), address: z.string() }).optional(),
  attachments: z.array(attachment).optional(),
});

export type MailContent = z.infer<typeof mailContent>;
