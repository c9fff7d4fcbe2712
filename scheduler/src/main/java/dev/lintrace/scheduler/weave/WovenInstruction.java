package dev.lintrace.scheduler.weave;

import dev.lintrace.scheduler.hook.Sites;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A woven access or call, which interprets the operands that it is announced with. */
abstract class WovenInstruction {
  private static volatile WovenInstruction[] bySite = new WovenInstruction[1024];

  /** Whether it is in a bridge or an accessor, whose caller's place stands for its own. */
  boolean isGenerated;

  /** The number by which woven code names it. */
  static synchronized int register(
      WovenInstruction instruction, StackTraceElement place, boolean isGenerated) {
    instruction.isGenerated = isGenerated;
    int site = Sites.add(place);
    WovenInstruction[] all = site < bySite.length ? bySite : Arrays.copyOf(bySite, 2 * site);
    all[site] = instruction;
    bySite = all;
    return site;
  }

  static WovenInstruction at(int site) {
    return bySite[site];
  }

  /** Tells the hooks, unless the instruction is sure to throw. Control is off. */
  abstract void announce(
      FrameStack thread, @Nullable Object subject, @Nullable Object target, long position);
}
