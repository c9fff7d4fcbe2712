package dev.lintrace.recorder.read;

import dev.lintrace.recorder.format.IdEquality;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A recorded value other than null, a box or a string, which stand for themselves. */
public sealed interface TraceValue {
  /** See {@link TraceCatalog#enumConstant}. */
  record EnumRef(int constant) implements TraceValue {}

  /** An object known by its number alone; see also {@link TraceCatalog#isUnreliable}. */
  record OpaqueRef(long id, int classId, IdEquality idEquality) implements TraceValue {}

  /**
   * What a collection or map held.
   *
   * @param elements for a map, lists of a key and its value
   */
  record Snapshot(List<@Nullable Object> elements, boolean ownOrder) implements TraceValue {}
}
