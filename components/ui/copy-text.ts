import { toast } from './toast.ts';

/** Says whether the text was copied. If the browser refuses, the field that shows it is selected instead. */
export async function copyText(text: string, field: { select(): void } | null): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    field?.select();
    toast.error('Your browser would not copy it. It is selected, so copy it by hand.');
    return false;
  }
}
