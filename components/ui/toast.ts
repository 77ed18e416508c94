export interface Toast {
  id: number;
  tone: 'success' | 'info' | 'error';
  message: string;
  action?: { label: string; href: string } | { label: string; onClick: () => void };
}

const MAX_SHOWN = 3;
const listeners = new Set<() => void>();
let toasts: readonly Toast[] = [];
let lastId = 0;

function publish(next: readonly Toast[]): void {
  toasts = next;
  for (const listener of listeners) listener();
}

function show(tone: Toast['tone'], message: string, action?: Toast['action']): void {
  const others = toasts.filter((shown) => shown.message !== message);
  publish([...others, { id: ++lastId, tone, message, action }].slice(-MAX_SHOWN));
}

export const toast = {
  success: (message: string, action?: Toast['action']): void => show('success', message, action),
  info: (message: string, action?: Toast['action']): void => show('info', message, action),
  error: (message: string, action?: Toast['action']): void => show('error', message, action),
};

export function dismissToast(id: number): void {
  publish(toasts.filter((shown) => shown.id !== id));
}

export function currentToasts(): readonly Toast[] {
  return toasts;
}

export function subscribeToToasts(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
