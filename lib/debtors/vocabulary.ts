// Screens use these too, so this file must import no server code.

/** Each age holds what is up to this many days overdue, and is not in the one before. */
export const AGES = [
  { key: 'notDueMinor', label: 'Not yet due', upTo: 0 },
  { key: 'days1To30Minor', label: '1–30 days', upTo: 30 },
  { key: 'days31To60Minor', label: '31–60 days', upTo: 60 },
  { key: 'days61To90Minor', label: '61–90 days', upTo: 90 },
  { key: 'olderMinor', label: 'Over 90 days', upTo: null },
] as const;

/** What goes by itself is sent on weekdays, between these hours in the brewery's time zone. */
export const SENDING_HOURS = { from: 10, until: 17 };
export const WHEN_SENT = `on weekdays between ${SENDING_HOURS.from}:00 and ${SENDING_HOURS.until}:00`;

/** A client gets no automatic reminder until this many days after their last. */
export const QUIET_DAYS = 3;
export const MAX_INVOICES_SHOWN = 200;
