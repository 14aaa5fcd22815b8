// Fetching the parts of Python. A network's sign-in page comes with status 200, so each is checked.

/** @typedef {{ file: string, size: number, crc: number }} Part */

/** A fault of the network or the host, and not of the browser. */
export class DownloadError extends Error {}

export const SOMETHING_ELSE =
  "something else came in its place, perhaps the network's sign-in page";

// CRC-32, as in a zip. The browser's own hashes exist only on a site that is served by https.
const REMAINDERS = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++)
    remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
});

/** @type {(bytes: Uint8Array, before?: number) => number} */
export function crc32(bytes, before = 0) {
  let crc = ~before;
  for (let k = 0; k < bytes.length; k++) crc = REMAINDERS[(crc ^ bytes[k]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/**
 * @param {Part} part
 * @param {RequestCache} cache
 * @param {(bytes: number) => void} report
 */
async function fetchOnce({ file, size, crc }, cache, report) {
  const response = await fetch(new URL(file, location.href), { cache });
  if (!response.ok || !response.body)
    throw new DownloadError(`the host gave error ${response.status} for ${file}`);
  const bytes = new Uint8Array(size);
  const reader = response.body.getReader();
  let length = 0;
  let sum = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    if (length + chunk.value.length <= size) bytes.set(chunk.value, length);
    length += chunk.value.length;
    sum = crc32(chunk.value, sum);
    report(Math.min(length, size));
  }
  if (length === size && sum === crc) return bytes;
  throw new DownloadError(SOMETHING_ELSE);
}

/**
 * The checked bytes of a part, for a worker that cannot go on without them.
 * @param {Part} part
 */
export function downloadNow({ file, crc }) {
  let cause = "";
  for (const isAfresh of [false, true]) {
    const request = new XMLHttpRequest();
    request.open("GET", new URL(file, location.href), false);
    request.responseType = "arraybuffer";
    if (isAfresh) request.setRequestHeader("Cache-Control", "no-cache");
    try {
      request.send();
    } catch {
      throw new DownloadError("the connection failed");
    }
    const bytes = new Uint8Array(request.response);
    if (crc32(bytes) === crc) return bytes;
    cause = request.status === 404 ? "the site has changed, so reload this page" : SOMETHING_ELSE;
  }
  throw new DownloadError(cause);
}

/**
 * The checked bytes of a part.
 * @param {Part} part
 * @param {(bytes: number) => void} report Is told how much of it has come.
 */
export async function download(part, report) {
  try {
    // Its name changes with its content, so any good copy will do. A bad one is fetched anew.
    return await fetchOnce(part, "force-cache", report).catch(() =>
      fetchOnce(part, "reload", report),
    );
  } catch (error) {
    throw error instanceof DownloadError ? error : new DownloadError("the connection failed");
  }
}
