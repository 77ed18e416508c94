/** Escapes a user's text, so that it shows as it was typed within a line of Markdown. */
export function escapeMarkdown(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[\\`*_[\]<>~|&]/g, '\\$&');
}

export function link(label: string, href: string): string {
  return `[${escapeMarkdown(label)}](${href})`;
}

export function bullets(lines: string[]): string {
  return lines.map((line) => `- ${line}`).join('\n');
}
