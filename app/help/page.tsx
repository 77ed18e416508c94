import type { Metadata } from 'next';
import { connection } from 'next/server';
import type { ReactNode } from 'react';
import { HelpContents } from '#components/help/help-contents.tsx';
import { HelpList } from '#components/help/help-list.tsx';
import { publicMetadata } from '#components/shop/page-metadata.ts';
import { PageHeader } from '#components/ui/page-header.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import { currentActor, inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { readGuide } from '#lib/assistant/help/guide.ts';
import { searchHelp } from '#lib/assistant/help/search-help.ts';

const PAGE = { title: 'Help', description: 'How to sell and buy beer with Brewski.', path: '/help' };

export async function generateMetadata(): Promise<Metadata> {
  await connection();
  return publicMetadata(PAGE);
}

export default async function HelpPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const { search } = inputFromUrl(searchHelp, await props.searchParams);
  return (
    <>
      <PageHeader title={PAGE.title} description={PAGE.description} />
      <SearchBox param="search" label="Search the help" className="mb-4" />
      {search ? (
        <HelpList entries={(await load(searchHelp, { search })).results} />
      ) : (
        <HelpContents pages={await readGuide()} isStaff={Boolean((await currentActor())?.teams.length)} />
      )}
    </>
  );
}
