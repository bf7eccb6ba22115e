// Pictures that are not stored yet, kept in IndexedDB under their draft's key so that they outlive a reload.
// It is only a second copy: where the browser refuses to keep it, the form works without.
const database = new Promise((resolve, reject) => {
  const request = indexedDB.open("trove-pictures", 1);
  request.onupgradeneeded = () => request.result.createObjectStore("files", { keyPath: "id" }).createIndex("key", "key");
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

async function use(work) {
  try {
    const transaction = (await database).transaction("files", "readwrite");
    const request = work(transaction.objectStore("files"));
    await new Promise((done) => (transaction.oncomplete = transaction.onabort = done));
    return request?.result;
  } catch {
    return undefined;
  }
}

const forEach = (key, work) =>
  use((files) => {
    files.index("key").getAll(key).onsuccess = ({ target }) => target.result.forEach((record) => work(files, record));
  });

export const put = (record) => use((files) => files.put(record));
export const remove = (id) => use((files) => files.delete(id));
export const list = async (key) => (await use((files) => files.index("key").getAll(key))) ?? [];
export const clear = (key) => forEach(key, (files, record) => files.delete(record.id));
export const move = (from, to) => forEach(from, (files, record) => files.put({ ...record, key: to }));
