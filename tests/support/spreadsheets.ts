import { newBrewery } from './people.ts';

/** A new brewery, with short ways to import a file, to export one and to read back what it sells. */
export async function importingBrewery(app, settings = { onboarded: false }) {
  const owner = await newBrewery(app, settings);
  const { api, teamId } = owner;

  /** `name` is the file's name, `columns` is given as an object, and the rest go to the import as they are. */
  const inputOf = (content, { name = 'beers.csv', columns, ...options } = {}) => ({
    teamId,
    file: new File([content], name),
    columns: columns && JSON.stringify(columns),
    ...options,
  });

  async function download() {
    const reply = await api.exportBeers({ teamId });
    const [, name] = /filename="(.*)"/.exec(reply.headers.get('content-disposition'));
    return { name, text: Buffer.from(await reply.arrayBuffer()).toString() };
  }

  return {
    ...owner,
    download,
    send: (content, options) => api.importBeers(inputOf(content, options)),
    columnsOf: (content, options) => api.readBeerColumns(inputOf(content, options)),
    exported: async () => (await download()).text,
    /** The export's lines, without its headings. */
    stored: async () => (await download()).text.split('\r\n').slice(1, -1),
  };
}
