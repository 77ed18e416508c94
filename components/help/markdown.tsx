import type { ReactNode } from 'react';
import ReactMarkdown, { type Components } from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { cn } from '#components/ui/cn.ts';
import { Link } from '#components/ui/link.tsx';

const OWN_PAGE = /^(?!\/api\/)(?=[/#])(\/[\w-]+)*\/?([?#].*)?$/;
const GUIDE_FILE = /^(?:\.\/)?([\w-]+)\.md(?=#|$)/;

const PROSE = [
  'space-y-3 wrap-break-word [&_li]:mt-1 [&_ol]:list-decimal [&_ol]:pl-5 [&_ul]:list-disc [&_ul]:pl-5',
  '[&_:is(h1,h2,h3,h4,strong,th)]:font-semibold [&_blockquote]:border-l-2 [&_blockquote]:pl-3',
  '[&_code]:rounded [&_code]:bg-sunken [&_code]:px-1 [&_code]:text-[0.9em] [&_pre]:whitespace-pre-wrap',
  '[&_:is(td,th)]:border-b [&_:is(td,th)]:py-2 [&_:is(td,th)]:pr-4 [&_:is(td,th)]:text-left [&_td]:align-top',
];

const table: Components['table'] = ({ children }) => (
  <div tabIndex={0} className="overflow-x-auto">
    <table className="w-full text-sm">{children}</table>
  </div>
);

interface MarkdownProps {
  text: string;
  /** Only for text that we or the operator wrote. A model can be talked into putting a team's data in a link. */
  linksOut?: boolean;
  components?: Components;
  className?: string;
}

/** Raw HTML shows as text, and an image as its description. */
export function Markdown({ text, linksOut = false, components, className }: MarkdownProps): ReactNode {
  return (
    <div className={cn(...PROSE, className)}>
      <ReactMarkdown
        remarkPlugins={[remarkGfm]}
        urlTransform={(url) => {
          const href = url.replace(GUIDE_FILE, '/help/$1');
          return OWN_PAGE.test(href) || (linksOut && /^(https:\/)?\//.test(href)) ? href : undefined;
        }}
        components={{ ...SAFE, ...components }}
      >
        {text}
      </ReactMarkdown>
    </div>
  );
}

const SAFE: Components = {
  table,
  img: ({ alt }) => alt,
  a: ({ href, children }) =>
    href ? (
      <Link href={href} className="link">
        {children}
      </Link>
    ) : (
      children
    ),
};
