import { expect, it } from 'vitest';
import { readConfig } from '#lib/core/config.ts';

const REAL = { APP_URL: 'https://beer.example.com' };

it('is a demo on loopback, with the stand-in, when nothing is set', () => {
  expect(readConfig({ APP_URL: ' ' })).toMatchObject({
    mode: 'demo',
    host: '127.0.0.1',
    loopbackOnly: true,
    rateLimits: true,
    trustedProxies: 0,
    stripe: { secretKey: 'sk_test_sandbox', standIn: { url: 'http://127.0.0.1:3001' } },
  });
  expect(readConfig({ HOST: '0.0.0.0' }).loopbackOnly).toBe(false);
});

it('is a real deployment with APP_URL, where a service without a key is off', () => {
  expect(readConfig(REAL)).toMatchObject({ mode: 'real', stripe: null, smtpUrl: null, loopbackOnly: false });
});

it.each([
  ['PORT', '70000', {}],
  ['PORT', 'eighty', {}],
  ['SANDBOX_PORT', '3000', {}],
  ['APP_URL', 'brewery.test', {}],
  ['APP_URL', 'https://brewery.test/shop', {}],
  ['DATABASE_URL', 'mysql://root:hunter2@db/x', {}],
  ['DATABASE_POOL_SIZE', '1', {}],
  ['APP_SECRET', 'hunter2', {}],
  ['APP_SECRET', undefined, { ...REAL, DATABASE_URL: 'postgresql://db/x' }],
  ['STRIPE_SECRET_KEY', 'hunter2', {}],
  ['STRIPE_SECRET_KEY', 'sk_live_hunter2', {}],
  ['STRIPE_PUBLISHABLE_KEY', 'pk_live_hunter2', {}],
  ['STRIPE_PUBLISHABLE_KEY', undefined, { ...REAL, STRIPE_SECRET_KEY: 'sk_test_a' }],
  ['STRIPE_PUBLISHABLE_KEY', 'pk_test_hunter2', { ...REAL, STRIPE_SECRET_KEY: 'sk_live_a' }],
  ['STRIPE_WEBHOOK_SECRET', 'hunter2', {}],
  ['STRIPE_CONNECT_WEBHOOK_SECRET', 'hunter2', {}],
  ['STRIPE_API_URL', 'http://stripe.example', {}],
  ['STRIPE_API_URL', 'http://127.0.0.1:4000', REAL],
  ['SMTP_URL', 'https://me:hunter2@mail.example', {}],
  ['MAIL_FROM', 'Nobody', {}],
  ['RATE_LIMITS', 'maybe', {}],
  ['TRUST_PROXY', 'true', {}],
  ['LOG_LEVEL', 'loud', {}],
])('refuses %s=%s by name, without repeating the value', (name, value, others) => {
  const read = () => readConfig({ ...others, [name]: value });
  expect(read).toThrow(name);
  expect(read).not.toThrow(String(value));
});
