package dev.lintrace.e2e.programs;

import dev.lintrace.samples.S03JdkDequePeekLast;
import dev.lintrace.samples.S05JcToolsLostPut;
import dev.lintrace.samples.S12ArrayStack;

/** Plays three samples in one JVM, each until it has seen its bug. */
public final class ThreeBugs {
  private ThreeBugs() {}

  public static void main(String[] args) {
    S03JdkDequePeekLast.main(args);
    S05JcToolsLostPut.main(args);
    S12ArrayStack.main(new String[] {"faulty"});
  }
}
