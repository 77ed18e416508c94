import { db } from '#lib/core/db.ts';
import { plural } from '#lib/core/format.ts';
import { failed, passed, type Finding } from './finding.ts';

export async function checkOperator(): Promise<Finding> {
  const operators = await db().user.count({
    where: { memberships: { some: { team: { role: 'su' }, role: { in: ['owner', 'admin'] } } } },
  });
  return operators === 0
    ? failed('No one can open /platform, or is told of faults.', 'Run "brewski create-admin".')
    : passed(`${plural(operators, 'person', 'people')} can open /platform, and will be emailed about faults.`);
}
