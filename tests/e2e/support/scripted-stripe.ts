/**
 * Runs in the browser, in place of Stripe.js. Its Payment Element is one box that takes a test token, it confirms at
 * the stand-in, and it records what it was given in `window.stripeCalls`.
 */
export function installScriptedStripe() {
  const calls = (window.stripeCalls = []);
  const record = (method, options) => calls.push({ method, ...options });

  function paymentElement(box) {
    const listeners = {};
    return {
      on: (event, listener) => (listeners[event] = listener),
      off: (event) => (listeners[event] = undefined),
      update() {},
      destroy: () => box.remove(),
      mount(parent) {
        parent.append(box);
        setTimeout(() => listeners.ready?.({ elementType: 'payment' }), 50);
      },
    };
  }

  function elements(options) {
    record('elements', options);
    const box = Object.assign(document.createElement('input'), { ariaLabel: 'Scripted card' });
    return {
      box,
      clientSecret: options.clientSecret,
      update: (changes) => record('elements.update', changes),
      fetchUpdates: async () => ({}),
      create(type, { wallets }) {
        record('create', { type, wallets });
        return paymentElement(box);
      },
    };
  }

  async function confirmPayment({ elements: form, ...options }) {
    record('confirmPayment', { ...options, elementsFor: form?.clientSecret });
    const response = await fetch('/stand-in/stripe/confirm', {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify({
        clientSecret: form?.clientSecret ?? options.clientSecret,
        paymentMethod: form?.box.value ?? options.confirmParams.payment_method,
        allowRedisplay: options.confirmParams.payment_method_data?.allow_redisplay,
      }),
    });
    const { error, status, paymentMethodId } = await response.json();
    return error
      ? { error: { type: 'card_error', ...error } }
      : { paymentIntent: { status, payment_method: paymentMethodId } };
  }

  // The React wrapper checks that these exist.
  const unused = () => Promise.reject(new Error('Not scripted'));
  window.Stripe = (key) => {
    record('Stripe', { key });
    return { elements, confirmPayment, createToken: unused, createPaymentMethod: unused, confirmCardPayment: unused };
  };
}
