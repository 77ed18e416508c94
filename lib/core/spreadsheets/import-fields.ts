import { z } from 'zod';
import { id } from '#lib/core/fields.ts';
import type { Transport } from '#lib/core/operation.ts';
import { MAX_FILE_BYTES, MAX_ISSUES, MAX_TITLE_ROWS } from './limits.ts';

const MAX_CHOICES_LENGTH = 8000;

const choices = z.record(z.string().regex(/^[A-Z]{1,2}$/), z.string().max(120));

function parseChoices(text: string, context: z.RefinementCtx): Record<string, string> {
  try {
    return choices.parse(JSON.parse(text));
  } catch {
    context.addIssue('Must be JSON that gives a column for each letter, such as {"A":"name","C":"ignore"}.');
    return z.NEVER;
  }
}

/** This is the input of an operation that lists a file's columns. */
export const tableInput = z.object({
  teamId: id,
  file: z.file().max(MAX_FILE_BYTES),
  columns: z
    .string()
    .max(MAX_CHOICES_LENGTH)
    .transform(parseChoices)
    .optional()
    .describe('What columns are, as JSON by letter: `{"A":"name","C":"ignore"}`. An import remembers it.'),
  headingRow: z.int().min(0).max(MAX_TITLE_ROWS).optional().describe('0 if there are no headings. By default, found.'),
});

/** Every import takes these, and may add its own. */
export const importInput = tableInput.extend({
  dryRun: z.boolean().default(false),
  skipBadRows: z.boolean().default(false).describe('Import the good rows, where a bad one would refuse the file'),
});

/** Every import's reply has these. */
export const importReport = z.object({
  ignoredColumns: z.array(z.string()),
  skipped: z.int().describe('Bad rows that `skipBadRows` left out'),
  skippedIssues: z
    .array(z.object({ path: z.string(), message: z.string() }))
    .describe(`The first ${MAX_ISSUES} problems in those rows`),
  notes: z.array(z.string()).describe('Sheets, columns, rows and figures that were passed over'),
});

export type ImportReport = z.output<typeof importReport>;

/** The file is the multipart body, so every other field goes in the query string. */
export function uploadTransport(input: z.ZodObject, maxBytes: number = MAX_FILE_BYTES): Transport {
  const query = Object.keys(input.shape).filter((field) => field !== 'file');
  return { query, upload: { field: 'file', maxBytes } };
}
