import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { sha256, slugify } from '#lib/core/text.ts';

export interface GuidePage {
  slug: string;
  title: string;
  /** This is the page's first sentence. */
  summary: string;
  /** This is the page's Markdown, without its title. */
  body: string;
}

export interface Passage {
  hash: string;
  title: string;
  heading: string;
  href: string;
  body: string;
}

/** Returns the first sentences of some Markdown as plain text. Tables are skipped unless there is nothing else. */
export function firstSentences(markdown: string, sentences: number): string {
  const prose = markdown.replace(/^(\||#).*$/gm, '').trim() || markdown.replace(/\||-{3,}/g, ' ');
  const plain = prose.replace(/\[([^\]]*)\]\([^)]*\)/g, '$1').replace(/[*`]|^\s*(-|\d+\.) /gm, '');
  return plain
    .replace(/\s+/g, ' ')
    .trim()
    .split(/(?<=[.?!]) /, sentences)
    .join(' ');
}

export async function readGuide(): Promise<GuidePage[]> {
  const folder = path.join(process.cwd(), 'docs', 'guide');
  const files = (await readdir(folder)).filter((file) => file.endsWith('.md')).sort();
  return Promise.all(
    files.map(async (file) => {
      const [first = '', ...rest] = (await readFile(path.join(folder, file), 'utf8')).trim().split(/\r?\n/);
      const body = rest.join('\n').trim();
      return {
        slug: path.basename(file, '.md'),
        title: first.replace(/^# /, ''),
        summary: firstSentences(body, 1),
        body,
      };
    }),
  );
}

function passagesOf({ slug, title, body: page }: GuidePage): Passage[] {
  return page.split(/^(?=#{2,3} )/m).flatMap((section) => {
    const heading = /^#+ (.*)/.exec(section)?.[1];
    const body = section
      .replace(/^#+ .*/, '')
      .replace(/ {2,}/g, ' ')
      .trim();
    const href = heading ? `/help/${slug}#${slugify(heading)}` : `/help/${slug}`;
    return body
      ? [{ hash: sha256([title, heading, body].join('\n')), title, heading: heading ?? title, href, body }]
      : [];
  });
}

/** Splits the guide into passages, one for each section. */
export async function readPassages(): Promise<Passage[]> {
  return (await readGuide()).flatMap(passagesOf);
}
