// The chunks that the build makes, and that the API loads only when it needs them.
declare module 'glasspy:library' {
  const archive: Readonly<Record<string, string>>;
  export default archive;
}
