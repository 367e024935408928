// The chunks that the build makes, and that the API loads only when it needs them.
declare module 'glasspy:library' {
  const archive: Readonly<Record<string, string>>;
  export default archive;
}

/** What Python 2 needs beyond Python 3's library. */
declare module 'glasspy:library2' {
  const archive: Readonly<Record<string, string>>;
  export default archive;
}

declare module 'glasspy:python2' {
  export const createPython2: typeof import('./python2.ts').createPython2;
}

/** The parts of the bundle that `require` loads, such as the native modules. */
declare module 'glasspy:modules' {
  const table: object;
  export default table;
}
