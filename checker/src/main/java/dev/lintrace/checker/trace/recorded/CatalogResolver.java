package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.history.CollectionContents;
import dev.lintrace.checker.trace.history.EnumConstant;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.OpaqueValue;
import dev.lintrace.checker.trace.history.TracedClass;
import dev.lintrace.recorder.format.NoteKind;
import dev.lintrace.recorder.read.TraceCatalog;
import dev.lintrace.recorder.read.TraceValue.EnumRef;
import dev.lintrace.recorder.read.TraceValue.OpaqueRef;
import dev.lintrace.recorder.read.TraceValue.Snapshot;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Turns a trace's ids into the types of a history, one instance an id. Thread-safe. */
final class CatalogResolver implements Serializable {
  private static final long serialVersionUID = 1;

  /** The trace uses an id whose definition it has lost. */
  static final class Missing extends Exception {
    private static final long serialVersionUID = 1;

    Missing() {
      super(null, null, false, false);
    }
  }

  private final TraceCatalog catalog;
  private final boolean lossy;
  private final List<String> unwoven;
  private final Map<Integer, TracedClass> classes = new ConcurrentHashMap<>();
  private final Map<Integer, Method> methods = new ConcurrentHashMap<>();
  private final Map<Integer, Site> sites = new ConcurrentHashMap<>();
  private final Map<Integer, EnumConstant> constants = new ConcurrentHashMap<>();

  CatalogResolver(TraceCatalog catalog, boolean lossy) {
    this.catalog = catalog;
    this.lossy = lossy;
    this.unwoven =
        catalog.notes(NoteKind.NOT_WOVEN).stream()
            .flatMap(note -> note.texts().stream().limit(1))
            .toList();
  }

  /** Whether events may be missing anywhere in the trace. */
  boolean isLossy() {
    return lossy;
  }

  /** A class or supertype of this class whose methods ran unrecorded; null if there is none. */
  @Nullable String unwovenTypeOf(TracedClass type) {
    return unwoven.isEmpty() ? null : unwoven.stream().filter(type::is).findFirst().orElse(null);
  }

  TraceCatalog catalog() {
    return catalog;
  }

  @Nullable String threadName(long thread) {
    return catalog.threadName((int) thread);
  }

  @Nullable TracedClass type(int id) {
    return shared(
        classes,
        id,
        catalog::classDef,
        def -> new TracedClass(def.name(), Set.copyOf(def.supertypes())));
  }

  @Nullable Site site(int id) {
    return shared(sites, id, catalog::site, CatalogResolver::site);
  }

  static Site site(TraceCatalog.SiteDef def) {
    return new Site(def.className(), def.method(), def.file(), def.line());
  }

  String className(int id) throws Missing {
    return required(type(id)).name();
  }

  Method method(int id) throws Missing {
    return required(
        shared(methods, id, catalog::method, def -> new Method(def.name(), def.descriptor())));
  }

  List<@Nullable Object> values(List<?> recorded) throws Missing {
    if (recorded.isEmpty()) {
      return List.of();
    }
    @Nullable Object[] values = new Object[recorded.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = value(recorded.get(i));
    }
    return Arrays.asList(values);
  }

  @Nullable Object value(@Nullable Object recorded) throws Missing {
    if (recorded instanceof OpaqueRef ref) {
      return new OpaqueValue(ref.id(), className(ref.classId()), equality(ref));
    }
    if (recorded instanceof EnumRef ref) {
      return required(
          shared(
              constants,
              ref.constant(),
              catalog::enumConstant,
              def -> new EnumConstant(def.className(), def.name(), def.ordinal())));
    }
    if (recorded instanceof Snapshot snapshot) {
      return new CollectionContents(values(snapshot.elements()), snapshot.ownOrder());
    }
    return recorded instanceof List<?> pair ? values(pair) : recorded;
  }

  private OpaqueValue.Equality equality(OpaqueRef ref) {
    // Among the lost events may be the one that withdrew this id.
    if (lossy || catalog.isUnreliable(ref.id())) {
      return OpaqueValue.Equality.UNRELIABLE;
    }
    return switch (ref.idEquality()) {
      case EXACT -> OpaqueValue.Equality.EXACT;
      case IDENTITY_ONLY -> OpaqueValue.Equality.IDENTITY_ONLY;
      case UNRELIABLE -> OpaqueValue.Equality.UNRELIABLE;
    };
  }

  private static <D, T> @Nullable T shared(
      Map<Integer, T> known, int id, IntFunction<@Nullable D> lookUp, Function<D, T> convert) {
    T value = known.get(id);
    if (value != null) {
      return value;
    }
    D definition = lookUp.apply(id);
    return definition == null ? null : known.computeIfAbsent(id, key -> convert.apply(definition));
  }

  private static <T> T required(@Nullable T definition) throws Missing {
    if (definition == null) {
      throw new Missing();
    }
    return definition;
  }
}
