export interface FormIssue {
  /** Dotted, and equal to the field's `name`. */
  path: string;
  message: string;
}

/** Throw this from a form's `onSubmit` to put a message at a field. */
export class FieldError extends Error {
  readonly issues: FormIssue[];

  constructor(path: string, message: string) {
    super(message);
    this.issues = [{ path, message }];
  }
}

function hasText<Key extends string>(value: unknown, key: Key): value is Record<Key, string> {
  return typeof value === 'object' && value !== null && typeof Reflect.get(value, key) === 'string';
}

export function errorMessage(error: unknown): string {
  return hasText(error, 'message') && error.message ? error.message : 'Something went wrong. Please try again.';
}

export function isSignedOut(error: unknown): boolean {
  return hasText(error, 'code') && error.code === 'unauthorized';
}

export function errorIssues(error: unknown): FormIssue[] {
  if (typeof error !== 'object' || error === null || !('issues' in error) || !Array.isArray(error.issues)) return [];
  return error.issues.filter(
    (issue: unknown): issue is FormIssue => hasText(issue, 'path') && hasText(issue, 'message'),
  );
}
