// Packs a folder that the import page was given into a zip, without compression, so that it can be sent as one file.
const mainFiles = ["organizer.db", "bundle.json"];
const mostEntries = 0xffff;
const bytesAtATime = 1 << 22;

const crcTable = Uint32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) {
    crc = (crc >>> 1) ^ ((crc & 1) * 0xedb88320);
  }
  return crc;
});

export const filesOfInput = (input) => [...input.files].map((file) => ({ path: file.webkitRelativePath, file }));

export async function filesOfEntry(entry) {
  if (entry.isFile) {
    return [{ path: entry.fullPath.slice(1), file: await new Promise((resolve, reject) => entry.file(resolve, reject)) }];
  }

  // A reader gives a folder's entries some at a time, and none at the end.
  const reader = entry.createReader();
  const found = [];
  for (let some; (some = await new Promise((resolve, reject) => reader.readEntries(resolve, reject))).length; ) {
    found.push(await Promise.all(some.map(filesOfEntry)));
  }
  return found.flat(2);
}

// Only the folder that holds the database or the bundle is packed: around Open Trove's data there may be its whole program.
export async function packFolder(name, all, mostBytes, signal) {
  const [main] = mainFiles.flatMap((each) => all.filter(({ file }) => file.name === each).sort((a, b) => a.path.length - b.path.length));
  if (!main) {
    throw new Error(`${name} holds no ${mainFiles.join(" or ")}. Choose Open Trove's data folder, or one file.`);
  }

  const folder = main.path.slice(0, -main.file.name.length);
  const files = all.filter(({ path }) => path.startsWith(folder));
  if (files.reduce((sum, { file }) => sum + file.size, 0) > mostBytes) {
    throw new Error(`${name} is larger than ${mostBytes / 2 ** 30} GB. Import it from a terminal, with trove import.`);
  }
  if (files.length > mostEntries) {
    throw new Error(`${name} has more than ${mostEntries.toLocaleString()} files. Make a zip of it, and drop that.`);
  }

  const [contents, directory] = [[], []];
  let offset = 0;
  for (const { path, file } of files) {
    const entryName = new TextEncoder().encode(path.slice(folder.length));

    // Version 2.0, names in UTF-8, stored, dated 1980-01-01; then the checksum, both sizes and the name's length.
    const shared = [words(20, 0x800, 0, 0, 0x21), longs(await crcOf(file, signal), file.size, file.size), words(entryName.length, 0)];
    const local = new Blob([longs(0x04034b50), ...shared, entryName, file]);
    directory.push(longs(0x02014b50), words(20), ...shared, words(0, 0, 0), longs(0, offset), entryName);
    contents.push(local);
    offset += local.size;
  }

  const listing = new Blob(directory);
  const end = [longs(0x06054b50), words(0, 0, files.length, files.length), longs(listing.size, offset), words(0)];
  return new File([...contents, listing, ...end], name);
}

const words = (...values) => Uint8Array.from(values.flatMap((value) => [value, value >>> 8]));

const longs = (...values) => words(...values.flatMap((value) => [value, value >>> 16]));

async function crcOf(file, signal) {
  let crc = -1;
  for (let start = 0; start < file.size; start += bytesAtATime) {
    const bytes = new Uint8Array(await file.slice(start, start + bytesAtATime).arrayBuffer());
    signal.throwIfAborted();
    for (let i = 0; i < bytes.length; i++) {
      crc = crcTable[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
    }
  }
  return ~crc;
}
