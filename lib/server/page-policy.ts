import { randomBytes } from 'node:crypto';
import type { Config } from '#lib/core/config.ts';

const STRIPE_JS = 'https://js.stripe.com https://*.js.stripe.com';
// Stripe's own wallet, which the Payment Element may offer.
const LINK = 'https://link.com https://*.link.com';

/** A page's content security policy, with a new nonce for its inline scripts. */
export function pagePolicy({ appUrl, mode }: Config, dev: boolean): string {
  const nonce = randomBytes(16).toString('base64');
  return [
    "default-src 'self'",
    // React's development build uses eval to rebuild the server's stack traces.
    `script-src 'self' 'nonce-${nonce}' ${STRIPE_JS}${dev ? " 'unsafe-eval'" : ''}`,
    // Colours and positions are style attributes, which a nonce cannot cover.
    "style-src 'self' 'unsafe-inline'",
    `img-src 'self' data: blob: ${mode === 'real' ? `${appUrl} ` : ''}https://*.stripe.com https://*.link.com`,
    `connect-src 'self' https://api.stripe.com ${LINK}`,
    // A bank's 3-D Secure challenge is framed by hooks.stripe.com.
    `frame-src 'self' ${STRIPE_JS} https://hooks.stripe.com ${LINK}`,
    "form-action 'self' https://*.stripe.com",
    "frame-ancestors 'self'",
    "base-uri 'none'",
    "object-src 'none'",
  ].join('; ');
}
