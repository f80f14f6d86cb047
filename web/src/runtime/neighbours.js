// Playgrounds on one page share a download. Only a frame of this same origin can
// hold the lock or use the channel, so a host page cannot slip in a program of its own.

/** Milliseconds to wait for the lender to say that it is there. */
const PATIENCE = 3000;

/**
 * The first frame to want a file fetches it, and lends it to the others for as long as it lives.
 * @param {string} address
 * @param {() => Promise<Bytes>} fetchIt
 * @returns {Promise<Bytes>}
 */
export function shared(address, fetchIt) {
  if (parent === window || !navigator.locks) return fetchIt();
  return new Promise((resolve, reject) => {
    const channel = new BroadcastChannel(address);
    const alone = () => fetchIt().then(resolve, reject);
    const lend = () => {
      const bytes = fetchIt();
      bytes.then(resolve, reject);
      channel.onmessage = ({ data }) => {
        if (data !== "wanted") return;
        channel.postMessage("coming");
        bytes.then((all) => channel.postMessage(all)).catch(() => {});
      };
      return bytes.then(() => new Promise(() => {})).finally(() => channel.close()); // a failure frees the lock
    };
    const borrow = () => {
      const [waiting, timer] = [new AbortController(), setTimeout(alone, PATIENCE)];
      channel.onmessage = ({ data }) => {
        if (data !== "wanted") clearTimeout(timer);
        if (typeof data === "string") return;
        waiting.abort();
        resolve(data);
      };
      channel.postMessage("wanted");
      // If the lender goes away first, its lock comes here.
      navigator.locks.request(address, { signal: waiting.signal }, lend).catch(() => {});
    };
    let asked = false;
    navigator.locks
      .request(address, { ifAvailable: true }, (lock) => {
        asked = true;
        return lock ? lend() : borrow();
      })
      .catch(() => (asked ? undefined : alone())); // locks may be denied, as storage may
  });
}
