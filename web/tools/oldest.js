/** The oldest browsers that are supported. The build's syntax and tools/compat.js hold the page to them. */
export const OLDEST = { chrome: "111", firefox: "121", safari: "16.4" };
