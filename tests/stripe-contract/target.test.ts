import { expect, test } from 'vitest';
import { realStripeSettings } from './target.ts';

const optedIn = { STRIPE_CONTRACT_KEY: 'sk_test_example', STRIPE_CONTRACT_ACCOUNT: 'acct_example' };

test('a plain test run uses the stand-in, whatever the environment holds', () => {
  expect(realStripeSettings('test', optedIn)).toBeNull();
});

test('asking for real Stripe takes a test key', () => {
  const settingsWith = (changes: object) => () => realStripeSettings('real-stripe', { ...optedIn, ...changes });
  expect(settingsWith({})()).toEqual({ key: 'sk_test_example', seller: 'acct_example' });
  expect(settingsWith({ STRIPE_CONTRACT_KEY: 'sk_live_example' })).toThrow('test key');
  expect(settingsWith({ STRIPE_CONTRACT_KEY: undefined })).toThrow('STRIPE_CONTRACT_KEY');
});
