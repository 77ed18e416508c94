import { config } from '#lib/core/config.ts';
import type { Letterhead, MailContent } from './content.ts';
import { sectionsAsHtml, sectionsAsText } from './render-sections.ts';

const escape = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

export function renderText(content: MailContent): string {
  const { heading, paragraphs, sections = [], rows = [], closing, action, secondAction, footer, unsubscribe } = content;
  const table = rows.map(({ label, value }) => `${label}: ${value}`).join('\n');
  const links = [action, secondAction].map((link) => link && `${link.label}: ${config().appUrl}${link.path}`);
  const wayOut = unsubscribe && `Unsubscribe: ${config().appUrl}${unsubscribe.path}`;
  return [heading, ...paragraphs, sectionsAsText(sections), table, closing, ...links, footer, wayOut]
    .filter(Boolean)
    .join('\n\n');
}

function renderLetterhead(letterhead: Letterhead | undefined, logoSrc: string | undefined): string {
  if (!letterhead) return '<p style="font-weight:700;color:#8a5200">Brewski</p>';
  const name = escape(letterhead.name);
  // Outlook ignores `max-height`, and obeys the attribute.
  const mark = logoSrc
    ? `<img src="${escape(logoSrc)}" alt="${name}" height="64" style="display:block;height:64px;max-width:100%;object-fit:contain;object-position:left">`
    : name;
  return `<div style="padding:16px 20px;border-top:6px solid ${escape(letterhead.colour)};border-radius:8px;background:#ffffff;font-size:20px;font-weight:700">${mark}</div>`;
}

/** `logoSrc` is where the letterhead's logo can be found. Without it, the brewery's name is written instead. */
export function renderHtml(content: MailContent, logoSrc?: string): string {
  const { letterhead, heading, paragraphs, rows = [], closing, action, secondAction, footer, unsubscribe } = content;
  const cell = 'padding:8px 0;border-top:1px solid #e7e2da';
  const tableRows = rows.map(
    ({ label, value }) =>
      `<tr><td style="${cell}">${escape(label)}</td><td align="right" style="${cell}">${escape(value)}</td></tr>`,
  );
  const button = 'display:inline-block;padding:12px 20px;border-radius:8px;background:#f0a32b;color:#231a0d';
  return [
    '<!doctype html><html lang="en-GB"><body style="margin:0;padding:24px;background:#faf8f4">',
    '<div style="max-width:560px;margin:auto;font:16px/1.5 system-ui,sans-serif;color:#231f1a">',
    renderLetterhead(letterhead, logoSrc),
    `<h1 style="font-size:22px;line-height:1.3">${escape(heading)}</h1>`,
    ...paragraphs.map((paragraph) => `<p style="white-space:pre-line">${escape(paragraph)}</p>`),
    sectionsAsHtml(content.sections ?? [], escape),
    rows.length > 0 ? `<table width="100%" cellspacing="0" role="presentation">${tableRows.join('')}</table>` : '',
    closing ? `<p style="white-space:pre-line">${escape(closing)}</p>` : '',
    action
      ? `<p><a href="${escape(config().appUrl + action.path)}" style="${button};font-weight:600;text-decoration:none">${escape(action.label)}</a></p>`
      : '',
    secondAction
      ? `<p><a href="${escape(config().appUrl + secondAction.path)}" style="color:#8a5200">${escape(secondAction.label)}</a></p>`
      : '',
    footer ? `<p style="${cell};white-space:pre-line;font-size:14px;color:#5f584e">${escape(footer)}</p>` : '',
    unsubscribe
      ? `<p><a href="${escape(config().appUrl + unsubscribe.path)}" style="font-size:14px;color:#5f584e">Unsubscribe</a></p>`
      : '',
    letterhead ? '<p style="font-size:13px;color:#5f584e">Sent with Brewski</p>' : '',
    '</div></body></html>',
  ].join('');
}
