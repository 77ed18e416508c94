import { AppError, type Issue } from '#lib/core/errors.ts';
import { plural } from '#lib/core/format.ts';
import type { ImportReport } from './import-fields.ts';
import { MAX_ISSUES } from './limits.ts';

/** Leaving a row out seldom spoils another, so only a contrived file needs more rounds than this. */
const MAX_ROUNDS = 5;

const rowOf = ({ path }: Issue): number => Number(path.split('.')[1]);

function inRowOrder(issues: Issue[]): Issue[] {
  return [...new Map(issues.map((issue) => [issue.message, issue])).values()].sort((a, b) => rowOf(a) - rowOf(b));
}

/** Refuses a file for the problems in its rows. */
export function refusal(issues: Issue[]): AppError {
  const others = issues.length > 1 ? ` The file has ${plural(issues.length - 1, 'other problem')}.` : '';
  return new AppError('invalid_input', `${issues[0]?.message}${others}`, { issues: issues.slice(0, MAX_ISSUES) });
}

/**
 * Runs `planner`, which reports each problem with a path under `rows.<number>`. Any problem refuses the whole file,
 * unless bad rows may be skipped. The plan is then made again without them, so that they leave no trace in it.
 */
export function planGoodRows<Row extends { number: number }, Plan>(
  file: { rows: Row[]; issues: Issue[] },
  skipBadRows: boolean,
  planner: (rows: Row[], issues: Issue[]) => Plan,
): Plan & Pick<ImportReport, 'skipped' | 'skippedIssues'> {
  let issues = file.issues;
  for (let round = 1; ; round++) {
    const bad = new Set(issues.map(rowOf));
    const found: Issue[] = [];
    const good = file.rows.filter(({ number }) => !bad.has(number));
    const plan = planner(good, found);
    issues = inRowOrder([...issues, ...found]);
    if (found.length === 0 && (skipBadRows || issues.length === 0)) {
      return { ...plan, skipped: bad.size, skippedIssues: issues.slice(0, MAX_ISSUES) };
    }
    if (!skipBadRows || round === MAX_ROUNDS) throw refusal(issues);
  }
}
