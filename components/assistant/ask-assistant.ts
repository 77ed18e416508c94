const EVENT = 'brewski:ask-assistant';

/** Each is a new object, so the same words can be asked twice. */
export interface Question {
  text: string;
}

/** Opens the assistant from anywhere in the admin, and sends it the words, if there are any. */
export function askAssistant(text: string): void {
  window.dispatchEvent(new CustomEvent(EVENT, { detail: text }));
}

/** Returns a function that stops listening. */
export function onAsked(listener: (text: string) => void): () => void {
  const hear = (event: Event): void => listener((event as CustomEvent<string>).detail);
  window.addEventListener(EVENT, hear);
  return () => window.removeEventListener(EVENT, hear);
}
