package dev.lintrace.recorder.read;

import dev.lintrace.recorder.format.NoteKind;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A trace's definitions and notes. A look-up gives null where the definition was lost. */
public final class TraceCatalog implements Serializable {
  private static final long serialVersionUID = 1;

  /** A class, with the binary names of all its superclasses and interfaces. */
  public record ClassDef(String name, List<String> supertypes) implements Serializable {}

  /** A method or constructor. */
  public record MethodDef(String declaringClass, String name, String descriptor)
      implements Serializable {}

  /** A place in the source; the line is 0 where it is not known. */
  public record SiteDef(String className, String method, @Nullable String file, int line)
      implements Serializable {}

  /** A constant of an enum. */
  public record EnumDef(String className, String name, int ordinal) implements Serializable {}

  /** An instance field or a static one. */
  public record FieldDef(String declaringClass, String name) implements Serializable {}

  /** A site, reached from the place {@code caller}, which is less than its own id, or 0. */
  public record PlaceDef(int caller, int site, String label) implements Serializable {}

  /** A test, or a group of them such as a class, within the group {@code group}, or 0. */
  public record TestDef(int group, boolean isGroup, String name) implements Serializable {}

  /** A diagnostic of the agent; its kind says what the texts are. */
  public record Note(NoteKind kind, List<String> texts) implements Serializable {}

  final Map<Integer, ClassDef> classes = new HashMap<>();
  final Map<Integer, MethodDef> methods = new HashMap<>();
  final Map<Integer, SiteDef> sites = new HashMap<>();
  final Map<Integer, EnumDef> enumConstants = new HashMap<>();
  final Map<Integer, FieldDef> fields = new HashMap<>();
  final Map<Integer, PlaceDef> places = new HashMap<>();
  final Map<Long, Integer> threadsByOwner = new HashMap<>();
  final Map<Integer, String> threadNames = new HashMap<>();
  final Map<Integer, TestDef> tests = new HashMap<>();
  final Map<Integer, Set<Integer>> survivorsByTest = new HashMap<>();
  final Set<Long> unreliable = new HashSet<>();
  final List<Note> notes = new ArrayList<>();

  TraceCatalog() {}

  public @Nullable ClassDef classDef(int id) {
    return classes.get(id);
  }

  public @Nullable MethodDef method(int id) {
    return methods.get(id);
  }

  public @Nullable SiteDef site(int id) {
    return sites.get(id);
  }

  public @Nullable EnumDef enumConstant(int id) {
    return enumConstants.get(id);
  }

  public @Nullable FieldDef field(int id) {
    return fields.get(id);
  }

  public @Nullable PlaceDef place(int id) {
    return places.get(id);
  }

  /** The thread that the owner of a fork or a join stands for; null if it recorded nothing. */
  public @Nullable Integer threadOf(long owner) {
    return threadsByOwner.get(owner);
  }

  public @Nullable String threadName(int thread) {
    return threadNames.get(thread);
  }

  public @Nullable TestDef test(int id) {
    return tests.get(id);
  }

  /** Whether a thread that descends from the test is known to have ended before it. */
  public boolean endedWithin(int thread, int test) {
    Set<Integer> survivors = survivorsByTest.get(test);
    return survivors != null && !survivors.contains(thread);
  }

  /** Whether the agent found out, at any time, that this opaque id cannot be trusted. */
  public boolean isUnreliable(long valueId) {
    return unreliable.contains(valueId);
  }

  public List<Note> notes(NoteKind kind) {
    return notes.stream().filter(note -> note.kind() == kind).toList();
  }
}
