/** Has the browser save a file, without leaving the page. */
export function startDownload(href: string): void {
  Object.assign(document.createElement('a'), { href, download: '' }).click();
}
