/** The script of the lessons and of the manual's pages. */

import "../embed.ts";

import { enhancePage, handOverFile } from "./page.ts";

enhancePage((file) => void handOverFile(file));
