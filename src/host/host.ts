// Everything that an interpreter asks of the world outside it.

export interface Host {
  /** Hears of a JavaScript error inside glasspy, which Python sees only as a SystemError. */
  reportFault?(fault: unknown): void;
}
