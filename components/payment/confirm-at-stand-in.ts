import type { Confirmation } from './card-collector.ts';

interface Reply {
  status?: string;
  paymentMethodId?: string | null;
  error?: { code?: string; message: string };
}

async function post(step: 'confirm' | 'authenticate', body: object): Promise<Reply | null> {
  const init = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) };
  const response = await fetch(`/stand-in/stripe/${step}`, init).catch(() => null);
  return response && response.status < 500 ? response.json().catch(() => null) : null;
}

/** Does what Stripe.js would. `askBank` plays the 3-D Secure check. */
export async function confirmAtStandIn(
  clientSecret: string,
  paymentMethod: string,
  askBank: () => Promise<boolean>,
  allowRedisplay?: 'always',
): Promise<Confirmation> {
  let reply = await post('confirm', { clientSecret, paymentMethod, allowRedisplay });
  if (reply?.status === 'requires_action')
    reply = await post('authenticate', { clientSecret, succeed: await askBank() });
  if (!reply || reply.error?.code === 'payment_intent_unexpected_state') return { outcome: 'unknown' };
  if (reply.error) return { outcome: 'declined', message: reply.error.message };
  return { outcome: 'confirmed', paymentMethodId: reply.paymentMethodId ?? null };
}
