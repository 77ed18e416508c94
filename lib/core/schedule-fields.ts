import { z } from 'zod';
import { calendarDate } from './fields.ts';

const MAX_CLOSED_DATES = 366;

const unique = <T>(values: T[]): T[] => [...new Set(values)].sort();

export const weekdays = z.array(z.int().min(1).max(7)).max(7).overwrite(unique);
export const someWeekdays = weekdays.min(1, 'Choose at least one day.').describe('1 is Monday');

export const cutOffDaysBefore = z.int().min(1).max(14);
export const cutOffTime = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'Must be a time such as 12:00.');

export const closedDates = z
  .array(calendarDate)
  .max(MAX_CLOSED_DATES, `At most ${MAX_CLOSED_DATES} dates can be closed.`)
  .overwrite(unique)
  .describe('Days that checkout does not offer. This replaces the whole list.');
