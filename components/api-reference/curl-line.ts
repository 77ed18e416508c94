import { type Endpoint, type NamedSchemas, type Schema, variantsOf } from '#lib/api/openapi-types.ts';

const TEXT_EXAMPLES: Record<string, string> = {
  email: 'you@example.com',
  password: 'a long password',
  name: 'Harbour Pale',
  businessName: 'The Packhorse',
  line1: '12 Market Street',
  city: 'Lancaster',
  postcode: 'LA1 1HS',
};

const placeholder = (name: string): string =>
  name
    .replace(/(?<=[a-z])(?=[A-Z])|-/g, '_')
    .replace(/^_/, '')
    .toUpperCase();

/** Builds the smallest value that a schema accepts, with a name in capitals where only the caller knows the value. */
function exampleOf(name: string, schema: Schema, named: NamedSchemas): unknown {
  const [variant = {}] = variantsOf(schema, named);
  const { type, properties = {}, required = [], minimum = 0, maximum = Infinity } = variant;
  if (variant.enum) return variant.enum[0];
  if (type === 'array') return [exampleOf(name, variant.items ?? {}, named)];
  if (type === 'boolean') return true;
  if (type === 'integer' || type === 'number') {
    return Math.min(maximum, Math.max(minimum, name.endsWith('Minor') ? 1000 : 1));
  }
  if (type !== 'object') return variant.format === 'date' ? '2027-01-31' : (TEXT_EXAMPLES[name] ?? placeholder(name));
  // If no field is required, the first one is shown as an example. It is left out if it has a default, because the
  // empty request is then the usual one.
  const first = Object.keys(properties).slice(0, 1);
  const fields = required.length > 0 ? required : first.filter((field) => properties[field]?.default === undefined);
  return Object.fromEntries(fields.map((field) => [field, exampleOf(field, properties[field] ?? {}, named)]));
}

function bodyArguments({ requestBody }: Endpoint, named: NamedSchemas): string[] {
  const { 'application/json': json, 'multipart/form-data': form } = requestBody?.content ?? {};
  if (form) return Object.keys(form.schema?.properties ?? {}).map((field) => `-F ${field}=@FILE`);
  if (!json?.schema) return [];
  const example = exampleOf('', json.schema, named);
  if (JSON.stringify(example) === '{}') return [];
  const isShort = JSON.stringify(example).length < 40;
  return [`--json '${JSON.stringify(example, null, isShort ? 0 : 2).replaceAll('\n', '\n  ')}'`];
}

export function curlLine(endpoint: Endpoint, baseUrl: string, named: NamedSchemas): string {
  const { method, path, tags, security, parameters, responses } = endpoint;
  const needed = parameters.filter((parameter) => parameter.required);
  const query = needed
    .filter((parameter) => parameter.in === 'query')
    .map(({ name, schema }) => `${name}=${encodeURIComponent(String(exampleOf(name, schema, named)))}`);
  const url = baseUrl + path.replace(/\{(\w+)\}/g, (_, name: string) => placeholder(name));
  const body = bodyArguments(endpoint, named);
  const isImplied = method === (body.length > 0 ? 'POST' : 'GET');
  const mediaTypes = Object.values(responses).flatMap(({ content = {} }) => Object.keys(content));
  // Without a token, each call from curl would start a new guest's basket.
  const sendsToken = security.length > 0 || tags.includes('basket');
  return [
    `curl ${isImplied ? '' : `-X ${method} `}"${url}${query.length > 0 ? `?${query.join('&')}` : ''}"`,
    ...(sendsToken ? ['-H "Authorization: Bearer $TOKEN"'] : []),
    ...needed.filter((parameter) => parameter.in === 'header').map(({ name }) => `-H "${name}: ${placeholder(name)}"`),
    ...body,
    ...(mediaTypes.some((type) => /^image\/|pdf|zip/.test(type)) ? ['--output FILE'] : []),
  ].join(' \\\n  ');
}
