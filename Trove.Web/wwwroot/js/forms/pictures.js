// Takes files from the chooser, the camera, a drop or a paste, and sends them to the API one at a time, in order.
import { isOffline, whileShown } from "./lifetime.js";
import * as shelf from "./shelf.js";
import { makeSortable } from "./sorting.js";
import { keyOf } from "./storage.js";

const unreadable = (name) =>
  /\.(heic|heif)$/i.test(name)
    ? `'${name}' is a HEIC picture, which Trove cannot read. Export it as JPEG and add that.`
    : `'${name}' is not a picture that Trove can read. Use JPEG, PNG, WebP or GIF.`;

/** Sends one file, and gives what to note about it. */
function send(upload, url, onProgress) {
  const request = (upload.request = new XMLHttpRequest());
  const body = new FormData();
  body.append("file", upload.file, upload.name);
  request.open("POST", url);
  request.responseType = "json";
  request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
  request.send(body);
  return new Promise((resolve) => {
    request.onloadend = () => {
      const { status, response } = request;
      const reason = response?.detail ?? (status ? `The server answered ${status}.` : "Trove could not be reached.");
      const error = reason.includes(upload.name) ? reason : `'${upload.name}' was not stored. ${reason}`;
      resolve(status === 201 ? { storedAs: response.id } : { error, isRefused: [400, 413, 415, 422].includes(status) });
    };
  });
}

export function start(root, server) {
  if (!root?.isConnected) {
    return {};
  }

  const form = root.closest("form");
  const listening = whileShown(root);
  let uploads = [];
  let isSending = false;
  let lastId = 0;

  const isWaiting = (upload) => !upload.storedAs && !upload.error;
  const shelve = (upload) => shelf.put({ id: upload.id, key: keyOf(form), file: upload.file, place: uploads.indexOf(upload) });

  // A call that fails is made up for by the report that follows a new connection.
  const tell = (method, ...values) =>
    (isOffline() || !root.isConnected ? null : server.invokeMethodAsync(method, ...values).catch(() => {}));

  function changed() {
    tell("ReportAsync", uploads.map(({ file, request, ...facts }) => facts));
    sendNext();
  }

  function note(upload, outcome) {
    Object.assign(upload, outcome);
    if (upload.storedAs || upload.isRefused) {
      shelf.remove(upload.id);
    }
  }

  async function sendNext() {
    const upload = uploads.find(isWaiting);
    if (upload && !isSending && root.dataset.target && root.isConnected) {
      isSending = true;
      const onProgress = (share) => root.querySelector(`[data-id="${upload.id}"] progress`)?.setAttribute("value", share);
      note(upload, await send(upload, root.dataset.target, onProgress));
      isSending = false;
      changed();
    }
  }

  function hold(id, file) {
    const upload = { id, file, name: file.name, url: URL.createObjectURL(file) };
    uploads.push(upload);
    return upload;
  }

  function add(files) {
    for (const file of files) {
      const upload = hold((lastId = Math.min(lastId - 1, -Date.now() * 1000)), file);
      const limit = Number(root.dataset.maxBytes);
      if (file.size > limit) {
        note(upload, { error: `'${file.name}' is larger than ${limit >> 20} MB, the most that a picture may be.`, isRefused: true });
        continue;
      }
      shelve(upload);
      // The server cannot judge a file until the item is saved, so the browser says now what it cannot show.
      Object.assign(new Image(), { src: upload.url }).onerror = () => {
        if (!root.dataset.target) {
          note(upload, { error: unreadable(file.name), isRefused: true });
          changed();
        }
      };
    }
    changed();
  }

  async function takeShelved() {
    const records = (await shelf.list(keyOf(form))).filter(({ id }) => !uploads.some((upload) => upload.id === id));
    for (const { id, file } of records.sort((a, b) => a.place - b.place)) {
      // It may have arrived just as the page went, so it is not sent again unasked.
      hold(id, file).error = root.dataset.target ? `'${file.name}' was still on its way when the page closed.` : null;
    }
    changed();
  }

  root.addEventListener("change", ({ target }) => {
    if (target.files) {
      add([...target.files]);
      target.value = "";
    }
  });

  function onDrag(event) {
    if (event.dataTransfer.types.includes("Files")) {
      event.preventDefault();
      root.toggleAttribute("data-dropping", event.type === "dragover");
      if (event.type === "drop") {
        add([...event.dataTransfer.files]);
      }
    }
  }

  function onPaste(event) {
    const { files, types } = event.clipboardData;
    // A spreadsheet copies a picture of its cells beside their text.
    if (files.length > 0 && !(types.includes("text/plain") && event.target.matches("[data-box]"))) {
      event.preventDefault();
      add([...files]);
    }
  }

  function retry() {
    uploads.filter((upload) => !upload.isRefused).forEach((upload) => (upload.error = null));
    changed();
  }

  ["dragover", "dragleave", "drop"].forEach((type) => addEventListener(type, onDrag, listening));
  addEventListener("paste", onPaste, listening);
  addEventListener("trove:reconnected", changed, listening);
  form.addEventListener("trove:shelved", takeShelved);
  listening.signal.addEventListener("abort", () => uploads.forEach((upload) => URL.revokeObjectURL(upload.url)));
  new MutationObserver(sendNext).observe(root, { attributeFilter: ["data-target"] });
  makeSortable(root, (id, position) => tell("MoveAsync", id, position));
  takeShelved();

  return {
    retry,
    async addFetched(content, name) {
      add([new File([await content.arrayBuffer()], name)]);
    },
    arrange(ids) {
      uploads.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
      uploads.filter(isWaiting).forEach(shelve);
      changed();
    },
    remove(id) {
      uploads.find((upload) => upload.id === id)?.request?.abort();
      uploads = uploads.filter((upload) => upload.id !== id);
      shelf.remove(id);
      changed();
    },
  };
}
