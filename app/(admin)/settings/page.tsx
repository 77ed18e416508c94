import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { TeamExport } from '#components/account/data-export.tsx';
import { currentTeam } from '#components/admin/current-team.ts';
import { ImageSettings } from '#components/settings/image-settings.tsx';
import { loadSettings } from '#components/settings/load-settings.ts';
import { OperatorProfileForm } from '#components/settings/operator-profile-form.tsx';
import { AddressForm, ProfileForm } from '#components/settings/profile-forms.tsx';
import { StorefrontLink } from '#components/settings/storefront-link.tsx';
import { isPlatformStaff } from '#lib/accounts/roles.ts';

export const metadata: Metadata = { title: 'Settings' };

export default async function ProfilePage(): Promise<ReactNode> {
  const props = await loadSettings();
  const team = await currentTeam();
  if (isPlatformStaff([team])) return <OperatorProfileForm {...props} />;
  return (
    <>
      <ProfileForm {...props} />

      <ImageSettings {...props} />
      {props.editable && <StorefrontLink settings={props.settings} />}

      <AddressForm {...props} />
      {team.role === 'owner' && <TeamExport teamId={team.id} />}
    </>
  );
}
