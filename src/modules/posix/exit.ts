// How a program asks to end with no cleaning up.

/** The reason of the Abort that `os._exit` throws, as does a signal that has no handler. */
export class ImmediateExit {
  constructor(readonly status: number) {}
}
