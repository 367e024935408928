// Where output goes when the embedder does not say: to the console, in whole lines.

export function toConsole(log: (line: string) => void): (chunk: string) => void {
  let unfinished = '';
  return (chunk) => {
    const lines = (unfinished + chunk).split('\n');
    unfinished = lines.pop()!;
    for (const line of lines) log(line);
  };
}
