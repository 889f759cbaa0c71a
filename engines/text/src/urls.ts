/** Percent-encodes what may not stand in a URL, and keeps the escapes that are there. */
export function encodeUrl(url: string): string {
  return url.replace(/[^\w!#$&()*+,\-./:;=?@[\]~%]+|%(?![\da-f]{2})/giu, (text) =>
    encodeURIComponent(text.toWellFormed()).replaceAll("'", "%27"),
  );
}

/** The address, relative to the site's root, at which a file is served. */
export function urlOfPath(file: string): string {
  if (/^[\w./-]*$/.test(file) && !file.endsWith("index.html")) return file;
  return encodeUrl(file.replace(/(^|\/)index\.html$/, "$1").replace(/[#?%]/g, encodeURIComponent));
}

export function isAbsoluteUrl(url: string): boolean {
  return /^[a-z][a-z\d+.-]*:\/\//i.test(url);
}
