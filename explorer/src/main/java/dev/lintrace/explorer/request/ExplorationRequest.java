package dev.lintrace.explorer.request;

import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.report.ReportFormat;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One exploration, as the user wrote it.
 *
 * @param className a binary name
 * @param check its class path is the user's, and its timeout is for the whole exploration
 */
public record ExplorationRequest(
    String className,
    Clients clients,
    List<Invariant> invariants,
    Scope scope,
    CheckOptions check,
    Form form) {

  /**
   * What runs on the object. Each client is explored after each setup.
   *
   * @param given none to have them generated
   * @param setups none for the empty one, or with generated clients for generated ones
   * @param oneThread groups of methods, such as {@code poll,peek}; in a generated client, one
   *     thread at most calls those of a group
   */
  public record Clients(List<String> given, List<String> setups, List<String> oneThread) {}

  /**
   * What must hold whenever no call is running.
   *
   * @param predicate a serialized {@link java.util.function.Predicate} of the object
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Invariant(String name, byte[] predicate) {}

  /**
   * Which executions to run.
   *
   * @param reduction as {@code --reduction} names it; null for the default
   * @param replay the one schedule to run; null to search
   * @param maxExecutions {@link Long#MAX_VALUE} for no bound
   */
  public record Scope(@Nullable String reduction, @Nullable String replay, long maxExecutions) {
    public static final Scope ALL = new Scope(null, null, Long.MAX_VALUE);
  }

  /**
   * How to report.
   *
   * @param command replays a finding once {@code --replay} is added; null in a test
   */
  public record Form(ReportFormat format, boolean inColour, @Nullable String command) {
    public static final Form TEST = new Form(ReportFormat.TEXT, false, null);
  }

  /** Empty for a class of the JDK. */
  public List<Path> classPath() {
    List<Path> entries = check.classPath();
    return entries == null ? List.of() : entries;
  }

  public void write(DataOutput out) throws IOException {
    Wire.writeText(className, out);
    Wire.writeTexts(clients.given, out);
    Wire.writeTexts(clients.setups, out);
    Wire.writeTexts(clients.oneThread, out);
    out.writeInt(invariants.size());
    for (Invariant invariant : invariants) {
      Wire.writeText(invariant.name, out);
      Wire.writeBytes(invariant.predicate, out);
    }
    Wire.writeOptional(scope.reduction, out);
    Wire.writeOptional(scope.replay, out);
    out.writeLong(scope.maxExecutions);
    Wire.writeTexts(check.models(), out);
    out.writeBoolean(check.strict());
    Wire.writeTexts(check.ignored(), out);
    Wire.writeOptional(check.timeout(), out);
    Wire.writeTexts(classPath(), out);
    Wire.writeOptional(check.baseline(), out);
    Wire.writeText(form.format.name(), out);
    out.writeBoolean(form.inColour);
    Wire.writeOptional(form.command, out);
  }

  /** The check's class path is never null afterwards, so that the class can be its own model. */
  public static ExplorationRequest read(DataInput in) throws IOException {
    String className = Wire.readText(in);
    Clients clients = new Clients(Wire.readTexts(in), Wire.readTexts(in), Wire.readTexts(in));
    List<Invariant> invariants = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      invariants.add(new Invariant(Wire.readText(in), Wire.readBytes(in)));
    }
    Scope scope = new Scope(Wire.readOptional(in), Wire.readOptional(in), in.readLong());
    CheckOptions check =
        new CheckOptions(
            Wire.readTexts(in),
            in.readBoolean(),
            Wire.readTexts(in),
            optional(in, Duration::parse),
            null,
            Wire.readTexts(in).stream().map(Path::of).toList(),
            Linearizability.PROPERTY,
            optional(in, Path::of));
    Form form =
        new Form(ReportFormat.valueOf(Wire.readText(in)), in.readBoolean(), Wire.readOptional(in));
    return new ExplorationRequest(className, clients, invariants, scope, check, form);
  }

  private static <T> @Nullable T optional(DataInput in, Function<String, T> parser)
      throws IOException {
    String text = Wire.readOptional(in);
    return text == null ? null : parser.apply(text);
  }
}
