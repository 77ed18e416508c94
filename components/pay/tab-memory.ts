const KEY = 'brewski-pay';

interface Remembered {
  payToken: string;
  invoicePaymentId?: string;
}

export function recall(): Remembered | null {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? 'null');
  } catch {
    return null;
  }
}

/**
 * Stripe.js tells Stripe the page's address, and a bank may return to it. So before a card is asked for, the secret moves
 * from the address into this tab's storage, where a reload finds it along with the payment that was under way.
 */
export function remember(visit: Remembered): void {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(visit));
  } catch {
    // With no storage, the page works until it is reloaded, and the link must then be opened again.
  }
  history.replaceState(null, '', location.pathname);
}
