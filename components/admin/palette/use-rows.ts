import { errorMessage } from '#components/ui/form-error.ts';
import { useLoaded } from '#components/ui/use-loaded.ts';
import { isPlatformStaff } from '#lib/accounts/roles.ts';
import { api } from '#lib/api/client.ts';
import { MAX_SEARCH_LENGTH } from '#lib/dashboard/quick-search-limits.ts';
import { assistantRow, pageRows, platformRows, recordRows, type PaletteUser, type Row } from './rows.tsx';

const PAUSE_MS = 80;

interface Rows {
  rows: Row[];
  isLooking: boolean;
  /** The first row may still change, so Enter should wait. */
  isStale: boolean;
  /** Says why there are no records, if there are none. */
  note?: string;
}

interface Answer {
  search: string;
  rows: Row[];
  problem?: string;
}

async function findRecords(user: PaletteUser, search: string, signal: AbortSignal): Promise<Answer> {
  if (!search) return { search, rows: [] };
  await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  try {
    const found = await api.quickSearch({ teamId: user.team.id, search }, { signal });
    return { search, rows: recordRows(user, search, found) };
  } catch (error) {
    signal.throwIfAborted();
    return { search, rows: [], problem: errorMessage(error) };
  }
}

/** The last answer stays in the list until the next comes, so that it does not flicker with each letter. */
export function useRows(user: PaletteUser, text: string): Rows {
  const isOperator = isPlatformStaff([user.team]);
  // Anything longer is a message for the assistant.
  const isName = text !== '' && text.length <= MAX_SEARCH_LENGTH && !text.includes('\n');
  const search = isName && !isOperator ? text : '';
  const { value: answer } = useLoaded(search, ({ signal }) => findRecords(user, search, signal));
  const pages = pageRows(user, text);
  const records = !isName ? [] : isOperator ? platformRows(text) : (answer?.rows ?? []);
  const isLooking = search !== '' && answer?.search !== search;
  const isEmpty = isName && pages.length + records.length === 0;
  return {
    rows: [...pages, ...records, assistantRow(text)],
    isLooking,
    isStale: isLooking && pages.length === 0,
    note: isLooking
      ? undefined
      : (answer?.problem ?? (isEmpty ? 'No page, order, client or beer matches.' : undefined)),
  };
}
