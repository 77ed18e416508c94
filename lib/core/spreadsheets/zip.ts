import { crc32, inflateRawSync } from 'node:zlib';

const LOCAL_HEADER = 0x04034b50;
const DIRECTORY_ENTRY = 0x02014b50;
const DIRECTORY_END = 0x06054b50;

export class ZipTooLarge extends Error {}

function inflate(packed: Buffer, maxOutputLength: number): Buffer {
  try {
    return inflateRawSync(packed, { maxOutputLength });
  } catch (error) {
    throw error instanceof RangeError ? new ZipTooLarge() : error;
  }
}

/**
 * Unpacks the files whose names match. Their declared sizes are not trusted, and unpacking stops at `maxBytes` in all.
 */
export function unzip(
  zip: Buffer,
  wanted: RegExp,
  limits: { maxBytes: number; maxFiles: number },
): Map<string, Buffer> {
  const end = zip.lastIndexOf('PK\x05\x06');
  const count = zip.readUInt16LE(end + 10);
  if (count > limits.maxFiles) throw new ZipTooLarge();
  const files = new Map<string, Buffer>();
  let room = limits.maxBytes;
  for (let index = 0, at = zip.readUInt32LE(end + 16); index < count; index++) {
    if (zip.readUInt32LE(at) !== DIRECTORY_ENTRY) throw new Error('The zip directory is damaged.');
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const name = zip.toString('utf8', at + 46, nameEnd);
    if (wanted.test(name)) {
      const header = zip.readUInt32LE(at + 42);
      const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
      const packed = zip.subarray(start, start + zip.readUInt32LE(at + 20));
      const content = zip.readUInt16LE(at + 10) === 0 ? packed : inflate(packed, room);
      if ((room -= content.length) <= 0) throw new ZipTooLarge();
      files.set(name, content);
    }
    at = nameEnd + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
  return files;
}

function record(signature: number, length: number, fields: Record<number, number>): Buffer {
  const bytes = Buffer.alloc(length);
  bytes.writeUInt32LE(signature);
  for (const [offset, value] of Object.entries(fields)) bytes.writeUInt32LE(value, Number(offset));
  return bytes;
}

/** Packs files into a zip without compression. */
export function storeInZip(files: Map<string, Buffer>): Buffer<ArrayBuffer> {
  const body: Buffer[] = [];
  const entries: Buffer[] = [];
  let offset = 0;
  for (const [fileName, content] of files) {
    const name = Buffer.from(fileName);
    const [checksum, size] = [crc32(content), content.length];
    body.push(record(LOCAL_HEADER, 30, { 14: checksum, 18: size, 22: size, 26: name.length }), name, content);
    entries.push(record(DIRECTORY_ENTRY, 46, { 16: checksum, 20: size, 24: size, 28: name.length, 42: offset }), name);
    offset += 30 + name.length + size;
  }
  const directory = Buffer.concat(entries);
  const end = record(DIRECTORY_END, 22, { 8: files.size, 10: files.size, 12: directory.length, 16: offset });
  return Buffer.concat([...body, directory, end]);
}
