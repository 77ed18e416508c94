import { currentTeam } from '#components/admin/current-team.ts';
import type { OrderOnClosedDate } from '#lib/accounts/closed-dates.ts';
import { getSettings } from '#lib/accounts/get-settings.ts';
import { canManage } from '#lib/accounts/roles.ts';
import type { Settings } from '#lib/accounts/settings-schema.ts';
import { load } from '#lib/api/pages.ts';

export interface SettingsProps {
  settings: Settings;
  editable: boolean;
}

export async function loadSettings(): Promise<SettingsProps & { ordersOnClosedDates: OrderOnClosedDate[] }> {
  const team = await currentTeam();
  return { ...(await load(getSettings, { teamId: team.id })), editable: canManage(team) };
}
