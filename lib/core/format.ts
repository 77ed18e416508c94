export const DEFAULT_TIME_ZONE = 'Europe/London';

const pounds = new Intl.NumberFormat('en-GB', { style: 'currency', currency: 'GBP' });

export function formatMoney(minor: number): string {
  return pounds.format(minor === 0 ? 0 : minor / 100);
}

/** Reads pence from what a person types, such as "£1,250.5". Returns null when it is not an amount. */
export function parsePounds(text: string): number | null {
  const match = /^£?\s*(\d{1,3}(?:,\d{3})+|\d*)(?:\.(\d{0,2}))?$/.exec(text.trim());
  if (!match || (!match[1] && !match[2])) return null;
  const minor = Number((match[1] ?? '').replaceAll(',', '')) * 100 + Number((match[2] ?? '').padEnd(2, '0'));
  return Number.isSafeInteger(minor) ? minor : null;
}

export function formatPercent(basisPoints: number): string {
  return `${basisPoints / 100}%`;
}

const dateFormats = new Map<string, Intl.DateTimeFormat>();

// Dates are assembled from parts, because browsers and Node disagree on en-GB's punctuation and on "Sep" or "Sept".
function dateParts(time: string | Date, timeZone: string): Partial<Record<Intl.DateTimeFormatPartTypes, string>> {
  const format =
    dateFormats.get(timeZone) ??
    new Intl.DateTimeFormat('en-US', {
      timeZone,
      year: 'numeric',
      month: 'short',
      day: 'numeric',
      hour: '2-digit',
      minute: '2-digit',
      hourCycle: 'h23',
    });
  dateFormats.set(timeZone, format);
  return Object.fromEntries(format.formatToParts(new Date(time)).map(({ type, value }) => [type, value]));
}

export function formatDate(time: string | Date, timeZone: string = DEFAULT_TIME_ZONE): string {
  const { day, month, year } = dateParts(time, timeZone);
  return `${day} ${month} ${year}`;
}

export function formatDateTime(time: string | Date, timeZone: string = DEFAULT_TIME_ZONE): string {
  const { day, month, year, hour, minute } = dateParts(time, timeZone);
  return `${day} ${month} ${year}, ${hour}:${minute}`;
}

export function plural(count: number, word: string, words: string = `${word}s`): string {
  return `${count.toLocaleString('en-GB')} ${count === 1 ? word : words}`;
}

/** This rounds down, so a deadline never looks further off than it is. */
export function formatDuration(milliseconds: number): string {
  const minutes = Math.floor(milliseconds / 60_000);
  if (minutes < 1) return 'under a minute';
  if (minutes < 60) return plural(minutes, 'minute');
  const hours = Math.floor(minutes / 60);
  return hours < 48 ? plural(hours, 'hour') : plural(Math.floor(hours / 24), 'day');
}

export function formatVolume(millilitres: number): string {
  return millilitres < 1000 ? `${millilitres} ml` : `${Number((millilitres / 1000).toFixed(2))} L`;
}

/** Turns a calendar day such as "2026-12-24" into "Thu 24 Dec 2026". */
export function formatDay(day: string): string {
  return new Date(day).toUTCString().slice(0, 16).replace(/, 0?/, ' ');
}
