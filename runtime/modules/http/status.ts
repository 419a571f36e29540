/** As one string it stays in flash. */
const texts = `200 OK,201 Created,202 Accepted,204 No Content,206 Partial Content,301 Moved Permanently,302 Found,\
303 See Other,304 Not Modified,307 Temporary Redirect,308 Permanent Redirect,400 Bad Request,401 Unauthorized,\
403 Forbidden,404 Not Found,405 Method Not Allowed,408 Request Timeout,409 Conflict,413 Content Too Large,\
414 URI Too Long,415 Unsupported Media Type,422 Unprocessable Content,429 Too Many Requests,\
431 Request Header Fields Too Large,500 Internal Server Error,501 Not Implemented,502 Bad Gateway,\
503 Service Unavailable,504 Gateway Timeout,505 HTTP Version Not Supported,`;

/** Empty for an uncommon status, which HTTP allows. */
export function statusTextOf(status: number): string {
  const start = texts.indexOf(`${status} `);
  return start < 0 ? "" : texts.slice(start + 4, texts.indexOf(",", start));
}
