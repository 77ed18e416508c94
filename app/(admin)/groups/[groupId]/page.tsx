import type { ReactNode } from 'react';
import { groupHref } from '#components/groups/describe.ts';
import { GroupEditor } from '#components/groups/group-editor.tsx';
import { GroupHero } from '#components/groups/group-hero.tsx';
import { loadGroup, type GroupPageProps } from '#components/groups/loaders.ts';
import { ButtonLink } from '#components/ui/button.tsx';
import { Notice } from '#components/ui/notice.tsx';

export default async function GroupDetailsPage({ params }: GroupPageProps): Promise<ReactNode> {
  const group = await loadGroup((await params).groupId);
  if (group.canManage) {
    return (
      <>
        {group.members.length === 1 && (
          <Notice
            className="mb-6"
            title="A shared delivery takes two"
            action={
              <ButtonLink href={`${groupHref(group)}/invitations`} size="sm">
                Invite breweries
              </ButtonLink>
            }
          >
            Clients are offered one delivery once another brewery has joined.
          </Notice>
        )}
        <GroupEditor group={group} />
      </>
    );
  }
  return (
    <div className="grid grid-cols-1 items-start gap-6 md:grid-cols-2">
      <GroupHero group={group} className="rounded-xl" />
      <p className="whitespace-pre-line">{group.description ?? 'This group has no description yet.'}</p>
    </div>
  );
}
