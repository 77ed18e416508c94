import { DAY, HOUR, MINUTE } from './clock.ts';
import type { Rate } from './rate-limit.ts';

// Limits are tight for one account or email, and generous for an IP address, which a whole pub group may share.
export const RATES = {
  wrongPasswordsHere: { of: 'wrong passwords', per: 'email', max: 10, windowMs: 15 * MINUTE },
  wrongPasswordsAnywhere: { of: 'wrong passwords', per: 'email', max: 100, windowMs: HOUR },
  wrongPasswordsByAddress: { of: 'wrong passwords', per: 'address', max: 500, windowMs: 15 * MINUTE },
  registrationsByEmail: { of: 'tries to register', per: 'email', max: 30, windowMs: HOUR },
  registrationsByAddress: { of: 'new accounts', per: 'address', max: 2000, windowMs: 15 * MINUTE },
  resetsByEmail: { of: 'password resets', per: 'email', max: 5, windowMs: HOUR },
  resetsByAddress: { of: 'password resets', per: 'address', max: 500, windowMs: HOUR },
  passwordChanges: { of: 'password changes', per: 'user', max: 20, windowMs: HOUR },
  verificationEmails: { of: 'confirmation emails', per: 'user', max: 5, windowMs: HOUR },
  linksByAddress: { of: 'tries at emailed links', per: 'address', max: 2000, windowMs: 15 * MINUTE },
  invitations: { of: 'invitations', per: 'user', max: 500, windowMs: DAY },
  invitationsByEmail: { of: 'invitations to that address', per: 'email', max: 50, windowMs: DAY },
  checkouts: { of: 'unpaid checkouts', per: 'user', max: 100, windowMs: 10 * MINUTE },
  checkoutsByAddress: { of: 'checkouts', per: 'address', max: 3000, windowMs: 10 * MINUTE },
  payments: { of: 'tries to pay', per: 'user', max: 200, windowMs: 10 * MINUTE },
  paymentsByAddress: { of: 'tries to pay', per: 'address', max: 6000, windowMs: 10 * MINUTE },
  paymentChecks: { of: 'checks on a payment', per: 'user', max: 600, windowMs: 10 * MINUTE },
  billing: { of: 'billing requests', per: 'user', max: 300, windowMs: 10 * MINUTE },
  groupChanges: { of: 'changes to groups', per: 'user', max: 200, windowMs: HOUR },
  disputeSubmissions: { of: 'tries to send evidence', per: 'user', max: 100, windowMs: HOUR },
  brewwKeys: { of: 'tries to connect Breww', per: 'user', max: 100, windowMs: 10 * MINUTE },
  brewwRuns: { of: 'Breww imports and syncs', per: 'team', max: 120, windowMs: 10 * MINUTE },
  documents: { of: 'document downloads', per: 'user', max: 1000, windowMs: 10 * MINUTE },
  correctedCopies: { of: 'requests for corrected copies', per: 'team', max: 10, windowMs: DAY },
  assistantMessages: { of: 'assistant messages', per: 'team', max: 300, windowMs: 5 * MINUTE },
  assistantChats: { of: 'new chats', per: 'user', max: 600, windowMs: 5 * MINUTE },
  deploymentChecks: { of: 'deployment checks', per: 'user', max: 300, windowMs: 10 * MINUTE },
  uploads: { of: 'uploads', per: 'user', max: 300, windowMs: 10 * MINUTE },
} as const satisfies Record<string, Rate>;
