import type { NodemailerError, SendMailOptions, Transporter } from 'nodemailer';
import { MINUTE, SECOND } from '#lib/core/clock.ts';
import { config, isLoopbackHost } from '#lib/core/config.ts';
import { withoutSecrets } from '#lib/core/log.ts';

// Nodemailer's own limits are 2 minutes to connect and 10 minutes of silence. The query of SMTP_URL overrides these.
const TIMEOUTS = { connectionTimeout: 20 * SECOND, greetingTimeout: 20 * SECOND, socketTimeout: MINUTE };
// A server that sends a byte now and then would never meet the limits above.
const SEND_TIMEOUT = 5 * MINUTE;
const CHECK_TIMEOUTS = { connectionTimeout: 10 * SECOND, socketTimeout: 10 * SECOND };
const AUTHENTICATION_REQUIRED = 530;

/** Without `requireTLS`, Nodemailer sends the password in the clear to a server that offers no STARTTLS. */
export function withRequiredTls(smtpUrl: string): string {
  const url = new URL(smtpUrl);
  const { username, password, hostname, searchParams } = url;
  // Either of these options sends the connection somewhere other than the URL's host.
  const isLocal = isLoopbackHost(hostname) && !searchParams.has('service') && !searchParams.has('proxy');
  if (isLocal || !(username || password)) return smtpUrl;
  searchParams.set('requireTLS', 'true');
  return url.href;
}

async function openTransport(smtpUrl: string, timeouts: Partial<typeof TIMEOUTS>): Promise<Transporter> {
  const { createTransport } = await import('nodemailer');
  return createTransport({ ...timeouts, url: withRequiredTls(smtpUrl) });
}

export async function sendOverSmtp(smtpUrl: string, message: SendMailOptions, stopping?: AbortSignal): Promise<void> {
  const transport = await openTransport(smtpUrl, TIMEOUTS);
  const timeout = AbortSignal.timeout(SEND_TIMEOUT);
  try {
    await transport.sendMail({ ...message, signal: stopping ? AbortSignal.any([timeout, stopping]) : timeout });
  } finally {
    transport.close();
  }
}

/**
 * True when the server has refused this recipient or this message for good. A refusal of our sign-in or our sender is
 * a 5xx too, but it ends when the operator corrects a setting, so those emails are tried again.
 */
export function isPermanentRefusal(error: unknown): error is Error {
  if (!(error instanceof Error)) return false;
  const { responseCode = 0, command }: NodemailerError = error;
  return (
    responseCode >= 500 && responseCode !== AUTHENTICATION_REQUIRED && (command === 'RCPT TO' || command === 'DATA')
  );
}

export type MailSignIn = { ok: true; server: string } | { ok: false; problem: string; fix: string };

function fixFor({ code, message }: NodemailerError): string {
  if (code === 'EAUTH' || code === 'ENOAUTH') {
    return 'Correct the user and password in SMTP_URL, and percent-encode both.';
  }
  if (code === 'ETLS' || /STARTTLS|SSL|certificate/i.test(message)) {
    return 'A password is sent only over TLS, to a host with a valid certificate. Use smtps://…:465, or smtp://…:587 for STARTTLS.';
  }
  return 'Check the host and port in SMTP_URL, and that this machine may reach them. Many hosts block port 25.';
}

/** Connects to the mail server and signs in, as a delivery would, but sends nothing. It never throws. */
export async function checkMailSignIn(): Promise<MailSignIn> {
  const { smtpUrl } = config();
  if (!smtpUrl) {
    return { ok: false, problem: 'Mail is off.', fix: 'Set SMTP_URL, such as smtps://user:password@mail.example.com.' };
  }
  const server = new URL(smtpUrl).host;
  try {
    const transport = await openTransport(smtpUrl, CHECK_TIMEOUTS);
    await transport.verify().finally(() => transport.close());
    return { ok: true, server };
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    const reason = withoutSecrets(error.message).replace(/\s+/g, ' ').slice(0, 300);
    return { ok: false, problem: `Could not sign in to ${server}: ${reason}`, fix: fixFor(error) };
  }
}
