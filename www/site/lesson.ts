/** The script of the lessons and of the manual's pages. */

import "../embed.ts";

import { enhancePage, handOver } from "./page.ts";

enhancePage((files) => void handOver(files));
