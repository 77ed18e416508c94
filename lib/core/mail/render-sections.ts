import type { MailSection } from './content.ts';

export function sectionsAsText(sections: MailSection[]): string {
  const itemAsText = ({ name, detail, rows }: MailSection['items'][number]): string =>
    [
      detail ? `${name} (${detail})` : name,
      ...rows.map(({ label, remark, value }) => `• ${label}: ${value} (${remark})`),
    ].join('\n');
  return sections.flatMap(({ title, items }) => [title.toUpperCase(), ...items.map(itemAsText)]).join('\n\n');
}

export function sectionsAsHtml(sections: MailSection[], escape: (text: string) => string): string {
  const muted = (text: string): string => `<span style="font-size:14px;color:#5f584e">${escape(text)}</span>`;
  const itemAsHtml = ({ name, detail, rows }: MailSection['items'][number]): string =>
    [
      `<div style="padding:10px 0;border-top:1px solid #e7e2da"><b>${escape(name)}</b> ${muted(detail)}`,
      '<table width="100%" cellspacing="0" cellpadding="0" role="presentation">',
      ...rows.map(
        ({ label, remark, value }) =>
          `<tr><td>${escape(label)} ${muted(remark)}</td><td align="right">${escape(value)}</td></tr>`,
      ),
      '</table></div>',
    ].join('');
  return sections
    .map(
      ({ title, items }) =>
        `<h2 style="margin:24px 0 8px;font-size:17px">${escape(title)}</h2>${items.map(itemAsHtml).join('')}`,
    )
    .join('');
}
