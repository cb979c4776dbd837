/** A static file server for the site, on the loopback interface only. */

import { createServer, type RequestListener, type Server } from "node:http";

import sirv from "sirv";

export function staticFiles(folder: string): RequestListener {
  // Pages of other origins may embed the element from here.
  const files = sirv(folder, {
    dev: true,
    etag: true,
    setHeaders: (response) => response.setHeader("Access-Control-Allow-Origin", "*"),
  });
  return (request, response) => {
    // A server may ignore ranges, and the site needs none. sirv throws on one that runs backwards.
    delete request.headers.range;
    files(request, response);
  };
}

export function listen(answer: RequestListener, port: number): Promise<Server> {
  const server = createServer(answer);
  return new Promise((resolve, reject) =>
    server.once("error", reject).listen(port, "127.0.0.1", () => resolve(server)),
  );
}

export function serve(folder: string, port: number): Promise<Server> {
  return listen(staticFiles(folder), port);
}
