// What the page offers to scripts that run in it.
declare const weft: typeof import("../../app/page/web/main.js").weft;
