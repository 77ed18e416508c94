import { config } from '#lib/core/config.ts';
import { checkMailSignIn } from '#lib/core/mail/smtp.ts';
import { failed, passed, type Finding } from './finding.ts';

export async function checkMail(): Promise<Finding> {
  const { mode, smtpUrl } = config();
  if (mode === 'demo' && !smtpUrl) return passed('The demo shows mail on its outbox page.');
  const signIn = await checkMailSignIn();
  return signIn.ok ? passed(`${signIn.server} lets Brewski in. Nothing was sent.`) : failed(signIn.problem, signIn.fix);
}
