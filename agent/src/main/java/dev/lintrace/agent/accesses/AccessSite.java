package dev.lintrace.agent.accesses;

import dev.lintrace.agent.calls.CallSite;
import org.jspecify.annotations.Nullable;

/** A woven instruction: an access, or a call that may lead to some. */
public final class AccessSite {
  /** A field, by the binary name of the class that declares it. */
  public record FieldName(String declaringClass, String name) {}

  final Target target;
  final Effect effect;
  final @Nullable FieldName field;
  final @Nullable String callee;
  final CallSite.Place source;
  final boolean generated;
  public final Semantics semantics;

  /** Its field's slot, once known. Threads that race here store the same number. */
  int slot;

  /**
   * Describes an instruction.
   *
   * @param callee the interned name and descriptor of the method that it calls
   * @param generated whether it is in a bridge or an accessor, which has no lines of its own
   */
  public AccessSite(
      Target target,
      Effect effect,
      @Nullable FieldName field,
      @Nullable String callee,
      CallSite.Place source,
      boolean generated,
      Semantics semantics) {
    this.target = target;
    this.effect = effect;
    this.field = field;
    this.callee = callee;
    this.source = source;
    this.generated = generated;
    this.semantics = semantics;
  }
}
