import type { z } from 'zod';
import { AppError, type Issue } from './errors.ts';

const MAX_ISSUES = 50;

const EXPECTED: Record<string, string> = {
  string: 'text',
  int: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};

function limitMessage(issue: { origin: string }, bound: 'least' | 'most', limit: number | bigint): string {
  const amount = `at ${bound} ${limit.toLocaleString('en-GB')}`;
  if (issue.origin === 'string') return `Must be ${amount} characters.`;
  return issue.origin === 'array' ? `Must have ${amount} ${limit === 1 ? 'entry' : 'entries'}.` : `Must be ${amount}.`;
}

const plainMessage: z.core.$ZodErrorMap = (issue) => {
  if (issue.input === undefined) return 'Required.';
  switch (issue.code) {
    case 'invalid_type':
      return `Must be ${EXPECTED[issue.expected] ?? issue.expected}.`;
    case 'too_small':
      return issue.origin === 'string' && issue.minimum === 1
        ? 'Required.'
        : limitMessage(issue, 'least', issue.minimum);
    case 'too_big':
      return limitMessage(issue, 'most', issue.maximum);
    case 'invalid_value':
      return `Must be one of: ${issue.values.join(', ')}.`;
    default:
      return undefined;
  }
};

// PostgreSQL stores neither NUL nor half of a surrogate pair.
function unstorableText(value: unknown, path: string[]): Issue[] {
  if (typeof value === 'string') {
    const storable = value.isWellFormed() && !value.includes('\0');
    return storable ? [] : [{ path: path.join('.'), message: 'Contains a character that is not valid text.' }];
  }
  if (typeof value !== 'object' || value === null || value instanceof Blob) return [];
  return Object.entries(value).flatMap(([key, child]) => [
    ...unstorableText(key, path),
    ...unstorableText(child, [...path, key]),
  ]);
}

function invalidInput(issues: Issue[]): AppError {
  const [first] = issues;
  const message = first?.path ? `${first.path}: ${first.message}` : (first?.message ?? 'The request is not valid.');
  return new AppError('invalid_input', message, { issues: issues.slice(0, MAX_ISSUES) });
}

export function validate<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input, { error: plainMessage });
  if (!parsed.success) {
    throw invalidInput(parsed.error.issues.map(({ path, message }) => ({ path: path.join('.'), message })));
  }
  const issues = unstorableText(parsed.data, []);
  if (issues.length > 0) throw invalidInput(issues);
  return parsed.data;
}
