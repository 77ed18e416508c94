import { db } from '#lib/core/db.ts';
import { failed, type Available, type Finding } from './finding.ts';

/** Some faults show only when real work is tried, which a check must not do. The alert from the last try stands in. */
export async function openAlert(key: string, { database }: Available): Promise<Finding | null> {
  const alert = database ? await db().operatorAlert.findUnique({ where: { key } }) : null;
  return alert && failed(alert.title, `${alert.advice} If it is mended, dismiss its alert on /platform.`);
}
