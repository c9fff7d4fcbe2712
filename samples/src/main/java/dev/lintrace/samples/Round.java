package dev.lintrace.samples;

/** One race between two threads, on an object that no other round uses. */
interface Round {
  /** The calls of the first thread. */
  void first();

  /** The calls of the second thread. */
  void second();

  /** Asked once both threads are done: are the results such that no order of the calls fits? */
  boolean impossible();
}
