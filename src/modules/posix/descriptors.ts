// File descriptors. Each interpreter numbers its own, so Python can reach no file that its host did not open for it.
// Everything here fails with a HostError.
import { HostError, OPEN_FLAGS, type HostFile } from '../../host/host.ts';
import { interpreterLocal, state } from '../../objects/index.ts';

const { O_ACCMODE, O_APPEND, O_RDONLY, O_WRONLY } = OPEN_FLAGS;
const MAX_DESCRIPTORS = 1 << 20;

/** An open file and its position, which duplicated descriptors share. */
export class OpenFile {
  position: number | undefined;
  references = 0;

  constructor(
    readonly file: HostFile,
    public flags: number,
    readonly path: string | undefined = undefined,
  ) {
    this.position = file.isSeekable ? 0 : undefined;
  }

  read(into: Uint8Array): number {
    if ((this.flags & O_ACCMODE) === O_WRONLY) throw new HostError('EBADF');
    const count = into.length === 0 ? 0 : this.file.read(into, this.position);
    if (this.position !== undefined) this.position += count;
    return count;
  }

  write(bytes: Uint8Array): number {
    if ((this.flags & O_ACCMODE) === O_RDONLY) throw new HostError('EBADF');
    if (bytes.length === 0) return 0;
    if (this.flags & O_APPEND && this.position !== undefined) this.position = this.file.status().size;
    const count = this.file.write(bytes, this.position);
    if (this.position !== undefined) this.position += count;
    return count;
  }

  seek(offset: number, whence: number): number {
    if (this.position === undefined) throw new HostError('ESPIPE');
    const origin = whence === 0 ? 0 : whence === 1 ? this.position : whence === 2 ? this.file.status().size : NaN;
    if (!Number.isSafeInteger(origin + offset) || origin + offset < 0) throw new HostError('EINVAL');
    return (this.position = origin + offset);
  }

  truncate(size: number): void {
    if (size < 0 || (this.flags & O_ACCMODE) === O_RDONLY || this.file.truncate === undefined)
      throw new HostError('EINVAL');
    this.file.truncate(size);
  }
}

class DescriptorTable {
  private readonly files: (OpenFile | undefined)[] = [];
  /** No descriptor below this one is free. */
  private lowestFree = 0;
  readonly inheritable = new Set([0, 1, 2]);
  /** Permissions withheld from new files. Lowering it cannot undo what the host withholds. */
  creationMask = state.interpreter.host.creationMask();

  constructor() {
    state.interpreter.host.standardStreams.forEach((file, i) =>
      this.add(new OpenFile(file, i === 0 ? O_RDONLY : O_WRONLY)),
    );
  }

  find(descriptor: number): OpenFile | undefined {
    return this.files[descriptor];
  }

  get(descriptor: number): OpenFile {
    const open = this.files[descriptor];
    if (open === undefined) throw new HostError('EBADF');
    return open;
  }

  get limit(): number {
    return this.files.length;
  }

  add(open: OpenFile): number {
    while (this.files[this.lowestFree] !== undefined) this.lowestFree++;
    return this.place(open, this.lowestFree);
  }

  place(open: OpenFile, descriptor: number): number {
    if (descriptor < 0 || descriptor >= MAX_DESCRIPTORS) throw new HostError('EBADF');
    open.references++;
    if (this.files[descriptor] !== undefined) this.close(descriptor);
    this.files[descriptor] = open;
    return descriptor;
  }

  open(path: string, flags: number, mode: number): number {
    return this.add(new OpenFile(state.interpreter.host.open(path, flags, mode & ~this.creationMask), flags, path));
  }

  close(descriptor: number): void {
    const open = this.get(descriptor);
    this.files[descriptor] = undefined;
    this.inheritable.delete(descriptor);
    this.lowestFree = Math.min(this.lowestFree, descriptor);
    if (--open.references === 0) open.file.close();
  }
}

export const descriptors = interpreterLocal(() => new DescriptorTable());
