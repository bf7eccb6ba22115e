// Sends files over plain HTTP, one after another, which is quicker than the live connection and leaves that free.
export function start(zone, dialog, address, mostBytes) {
  const input = zone?.querySelector("input");
  const waiting = [];
  let request;
  let isBusy = false;
  let isStopped = false;

  const tell = (...message) => isStopped || dialog.invokeMethodAsync(...message);

  /** Resolves to why the file was not attached, or to null. */
  const send = (file) =>
    new Promise((resolve) => {
      if (file.size > mostBytes) {
        return resolve(`'${file.name}' was not attached. A file is at most ${mostBytes >> 20} MB.`);
      }

      const upload = (request = new XMLHttpRequest());
      const body = new FormData();
      let shown = 0;
      body.append("file", file, file.name);
      upload.open("POST", address);
      upload.responseType = "json";
      upload.upload.onprogress = ({ loaded, total }) => {
        const percent = Math.floor((100 * loaded) / total);
        if (percent > shown) {
          tell("Sending", file.name, (shown = percent));
        }
      };
      upload.onloadend = () => resolve(upload.status === 201 ? null : (upload.response?.detail ?? refusalOf(file, upload.status)));
      tell("Sending", file.name, 0);
      upload.send(body);
    });

  async function takeChosen() {
    waiting.push(...(input?.files ?? []));
    if (waiting.length > 0) {
      input.value = "";
    }

    if (waiting.length > 0 && !isBusy) {
      const outcomes = [];
      for (isBusy = true; waiting.length > 0 && !isStopped; ) {
        outcomes.push(await send(waiting.shift()));
      }

      const refusals = outcomes.filter(Boolean);
      isBusy = false;
      tell("Finished", outcomes.length - refusals.length, refusals);
    }
  }

  input?.addEventListener("change", takeChosen);
  takeChosen();

  return {
    stop() {
      isStopped = true;
      request?.abort();
    },
  };
}

const refusalOf = (file, status) =>
  status === 413
    ? `A proxy in front of Trove refused '${file.name}' for its size. Raise its limit on request bodies.`
    : `'${file.name}' could not be read or sent. Check the file and the connection, and try again.`;
