import { filesOfEntry, filesOfInput, packFolder } from "../../js/folder-zip.js";

// Sends the file over plain HTTP, which is quicker than the live connection and leaves that free.
export function attach(zone, folderButton, page, address, mostBytes) {
  const listening = new AbortController();
  const input = zone?.querySelector("input");
  const folderInput = Object.assign(document.createElement("input"), { type: "file", webkitdirectory: true });
  let request;

  const tell = (...message) => listening.signal.aborted || page.invokeMethodAsync(...message);
  const listen = (target, type, handle) => target?.addEventListener(type, handle, { signal: listening.signal });

  function send(file) {
    request?.abort();
    if (file.size > mostBytes) {
      tell("Stopped", `${file.name} is larger than ${mostBytes / 2 ** 30} GB. Split it and import the parts one by one.`);
      return;
    }

    const upload = (request = new XMLHttpRequest());
    let shown = 0;
    upload.open("POST", `${address}?name=${encodeURIComponent(file.name)}`);
    upload.setRequestHeader("Content-Type", "application/octet-stream");
    upload.responseType = "json";
    upload.upload.onprogress = ({ loaded, total }) => {
      const percent = Math.floor((100 * loaded) / total);
      if (percent > shown) {
        tell("Sending", file.name, (shown = percent));
      }
    };
    upload.onload = () => (upload.response?.id ? tell("Sent", upload.response.id) : tell("Stopped", refusalOf(upload)));
    upload.onerror = () => tell("Stopped", `${file.name} could not be read or sent. Check the file and the connection, and try again.`);
    upload.onabort = () => tell("Stopped", null);
    tell("Sending", file.name, 0);
    upload.send(file);
  }

  async function sendFolder(name, listing) {
    request?.abort();
    const packing = (request = new AbortController());
    tell("Sending", name, 0);
    try {
      const zip = await packFolder(name, await listing, mostBytes, packing.signal);
      request = null;
      send(zip);
    } catch (error) {
      tell("Stopped", packing.signal.aborted ? null : error.message);
    }
  }

  function takeChosen() {
    if (input?.files.length) {
      send(input.files[0]);
      input.value = "";
    }
  }

  // The whole window takes a drop, since a miss would make the browser leave the page to show the file.
  listen(window, "dragover", (event) => {
    if (event.dataTransfer.types.includes("Files")) {
      event.preventDefault();
      zone.toggleAttribute("data-over", true);
    }
  });
  listen(window, "dragleave", (event) => event.relatedTarget || zone.removeAttribute("data-over"));
  listen(window, "drop", (event) => {
    const { files, items } = event.dataTransfer;
    if (files.length === 0) {
      return;
    }

    event.preventDefault();
    zone.removeAttribute("data-over");
    if (items[0].webkitGetAsEntry()?.isDirectory) {
      sendFolder(files[0].name, filesOfEntry(items[0].webkitGetAsEntry()));
    } else if (files.length > 1) {
      tell("Stopped", "Drop one file at a time.");
    } else {
      send(files[0]);
    }
  });
  listen(folderButton, "click", () => folderInput.click());
  listen(folderInput, "change", () => {
    const files = filesOfInput(folderInput);
    folderInput.value = "";
    sendFolder(files[0]?.path.split("/")[0] ?? "The folder", files);
  });
  listen(input, "change", takeChosen);
  takeChosen();

  return {
    cancel: () => request?.abort(),
    detach() {
      listening.abort();
      request?.abort();
    },
  };
}

function refusalOf({ response, status }) {
  const proxy = status === 413 ? "A proxy in front of Trove refused the file for its size. Raise its limit on request bodies." : null;
  return response?.detail ?? proxy ?? `The upload was refused with the status ${status}.`;
}
