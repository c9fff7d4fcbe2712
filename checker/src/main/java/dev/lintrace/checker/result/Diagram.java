package dev.lintrace.checker.result;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the threads did, as steps in lanes. Steps are named by their index.
 *
 * @param edges only in a {@link Layout#GRAPH}
 * @param context sentences on the state around the steps; empty for none
 * @param legend how to read it, said once for all such diagrams; empty for none. It may refer to
 *     {@link #MARK}.
 * @param walkthrough only in a {@link Layout#TIMELINE}
 */
public record Diagram(
    Layout layout,
    List<Step> steps,
    List<Edge> edges,
    String context,
    String legend,
    @Nullable Walkthrough walkthrough)
    implements Serializable {

  public static final Diagram NONE = new Diagram(Layout.COLUMNS, List.of());

  /** Stands in a legend for the sign that a report puts beside a marked step. */
  public static final String MARK = "{mark}";

  /** How the steps are arranged. */
  public enum Layout {
    /** Each step is a call, drawn as a bar from its start to its end. Steps come by start. */
    TIMELINE,
    /** Each step is a call, drawn as a node, and the edges join them. */
    GRAPH,
    /** Steps come thread by thread, each in its program order, and have no times. */
    COLUMNS
  }

  /** A thread. Its name is empty if that is not known. */
  public record Lane(long thread, String name) implements Serializable {
    /** Threads may share a name, or lose their difference when shortened; ids tell them apart. */
    public String label(Collection<Lane> lanes, UnaryOperator<String> shorten) {
      String own = shorten.apply(name);
      if (own.isEmpty()) {
        return Long.toString(thread);
      }
      boolean shared =
          lanes.stream()
              .anyMatch(other -> other.thread != thread && shorten.apply(other.name).equals(own));
      return shared ? own + "#" + thread : own;
    }
  }

  /**
   * One thing that a thread did.
   *
   * @param place such as {@code Ring.java:31}; empty if it is not known
   * @param from when it began; only the order of times matters
   * @param to when it ended, or {@link #NEVER}
   * @param mark what is wrong with it; null for most steps. In a timeline it follows the text, as
   *     in "fits nowhere"; elsewhere it is an adjective, such as "overtaken".
   * @param details further lines, such as a call's callbacks
   */
  public record Step(
      Lane lane,
      String text,
      String place,
      long from,
      long to,
      @Nullable String mark,
      List<String> details)
      implements Serializable {

    public static final long NEVER = Long.MAX_VALUE;

    /** A step with no times. */
    public Step(Lane lane, String text, String place, @Nullable String mark) {
      this(lane, text, place, 0, 0, mark, List.of());
    }
  }

  /**
   * An arrow between two steps.
   *
   * @param relation stands between the two, such as "before" or "waits for"
   * @param reason said where neither end has an access; empty for none
   * @param out the access of the first step at which the arrow starts
   * @param in the access of the second at which it ends
   */
  public record Edge(
      int from,
      int to,
      String relation,
      String reason,
      @Nullable Endpoint out,
      @Nullable Endpoint in)
      implements Serializable {}

  /**
   * An access within a step.
   *
   * @param text such as {@code reads Ring.head}
   * @param stack places, from the step's own line down to the access
   */
  public record Endpoint(String text, List<String> stack, long time) implements Serializable {
    /** The text with its places, the innermost first. */
    public String sentence() {
      List<String> places = new ArrayList<>(stack);
      Collections.reverse(places);
      return places.isEmpty() ? text : text + " at " + String.join(" from ", places);
    }
  }

  /**
   * An order of steps that works as far as it goes, for the reader to step through.
   *
   * @param initial the state before the first, as it reads after "it holds"
   * @param stuck a step that must take effect, and is left over
   * @param longest whether no order is longer; false where the search for one was cut short
   * @param around other steps of about that time, by start, which the reader may ask to see
   */
  public record Walkthrough(
      String initial, List<Transition> order, int stuck, boolean longest, List<Step> around)
      implements Serializable {}

  /** A step of a walkthrough, and the state after it. */
  public record Transition(int step, String state) implements Serializable {}

  public Diagram(Layout layout, List<Step> steps) {
    this(layout, steps, List.of(), "", "", null);
  }

  /** How reports and explanations refer to a step: {@code [1]} for the first. */
  public static String label(int step) {
    return "[" + (step + 1) + "]";
  }

  public boolean isEmpty() {
    return steps.isEmpty() && context.isEmpty();
  }

  /** The index of the first marked step, or 0 if none is. */
  public int focus() {
    return IntStream.range(0, steps.size())
        .filter(i -> steps.get(i).mark != null)
        .findFirst()
        .orElse(0);
  }
}
