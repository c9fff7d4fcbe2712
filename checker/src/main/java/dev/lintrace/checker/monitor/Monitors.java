package dev.lintrace.checker.monitor;

import dev.lintrace.checker.budget.Meter;
import dev.lintrace.checker.model.Role;
import org.jspecify.annotations.Nullable;

/** Picks the monitor that fits the roles of the moves. */
public final class Monitors {
  private Monitors() {}

  /** Decides a schedule of at least one move, or gives null if no monitor can do so exactly. */
  public static @Nullable Ruling decide(Schedule moves, Meter meter) {
    if (!moves.optionalMovesStayOpen()) {
      return null;
    }
    Role first = moves.roles.get(0);
    if (first instanceof Role.Presence) {
      return SetMonitor.decide(moves, meter);
    }
    if (moves.contents == null) {
      return null;
    }
    if (first instanceof Role.Read || first instanceof Role.Write || first instanceof Role.Swap) {
      return RegisterMonitor.decide(moves, moves.contents.get(0), meter);
    }
    return ContainerMonitor.decide(moves, moves.contents, meter);
  }
}
