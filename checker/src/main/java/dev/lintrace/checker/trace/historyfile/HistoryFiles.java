package dev.lintrace.checker.trace.historyfile;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.StopReason;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.HistoryReader;
import dev.lintrace.checker.trace.InputDiagnostics;
import dev.lintrace.checker.trace.LoadedBatch;
import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.ObjectBatch;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.text.MalformedTextException;
import dev.lintrace.checker.trace.text.TextFileReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A history file of any format. It is read whole, as its calls come in any order. */
public final class HistoryFiles implements HistoryReader {
  /** The name of the object in a file that names none. */
  public static final String UNNAMED = "the history";

  /** The first that recognizes a file reads it. */
  private static final List<HistoryFormat> FORMATS =
      List.of(
          new JepsenEdnFormat(), new FastlinFormat(), new JepsenLogFormat(), new JsonLinesFormat());

  private static final int CALLS_IN_A_BATCH = 4096;

  private final @Nullable String namedModel;
  private final ObjectOrigin.@Nullable Given initial;
  private final ModelResolver models;
  private final boolean needsModel;

  private HistoryFiles(
      @Nullable String model, @Nullable String initial, ModelResolver models, boolean toCheck)
      throws BadInputException {
    this.namedModel = model;
    this.models = models;
    this.needsModel = toCheck;
    try {
      this.initial =
          initial == null ? null : new ObjectOrigin.Given(JsonLinesFormat.parse(initial));
    } catch (IOException e) {
      throw new BadInputException("--initial: " + e.getMessage(), e);
    }
  }

  /**
   * Gives each object a model that has all its operations, or refuses the file.
   *
   * @param initial the contents of every object as JSON, in place of what the file says
   */
  public static HistoryFiles toCheck(
      @Nullable String model, @Nullable String initial, ModelResolver models)
      throws BadInputException {
    return new HistoryFiles(model, initial, models, true);
  }

  /** Takes any operations, and gives an object only the model that its file declares. */
  public static HistoryFiles toConvert(@Nullable String initial, ModelResolver models)
      throws BadInputException {
    return new HistoryFiles(null, initial, models, false);
  }

  @Override
  public InputDiagnostics read(Path input, Budget budget, Consumer<List<ObjectBatch>> parts)
      throws BadInputException {
    List<String> warnings = new ArrayList<>();
    List<ObjectBatch> batches;
    try {
      batches = load(input, budget, warnings);
    } catch (IOException e) {
      throw MalformedTextException.explain(input, e);
    } catch (Budget.Exhausted | OutOfMemoryError e) {
      // What was read is out of reach here, so there is room to say so.
      String reason = "the file was not read to its end: " + StopReason.reason(e);
      return new InputDiagnostics(true, List.of(reason), List.of());
    }
    if (batches.isEmpty()) {
      warnings.add("the file holds no call that may have taken effect, so nothing was checked");
    }
    parts.accept(batches);
    return new InputDiagnostics(true, List.of(), warnings);
  }

  private List<ObjectBatch> load(Path file, Budget budget, List<String> warnings)
      throws IOException, BadInputException {
    HistoryCollector collector = new HistoryCollector(models);
    try (TextFileReader text = TextFileReader.open(file, budget)) {
      formatOf(text.head()).read(text, collector);
    }
    warnings.addAll(collector.warnings());
    Map<@Nullable String, String> chosen = new HashMap<>();
    List<LoadedObject> objects = new ArrayList<>();
    for (HistoryCollector.FileObject object : collector.objects()) {
      if (object.history.isEmpty() && object.damage == null) {
        continue;
      }
      String model = object.model;
      if (needsModel && object.type == null && !object.history.isEmpty()) {
        if (!chosen.containsKey(model)) {
          chosen.put(model, choose(model, collector, file));
        }
        model = chosen.get(model);
      }
      ObjectOrigin origin = origin(object, namedModel == null ? model : namedModel, collector);
      ObjectHistory history =
          new ObjectHistory(object.name, object.type, origin, object.history, model);
      objects.add(
          new LoadedObject(history, object.history.size(), object.damage, collector.threadNames()));
    }
    return inBatches(objects);
  }

  private String choose(@Nullable String declared, HistoryCollector collector, Path file)
      throws MalformedTextException, BadInputException {
    List<ModelResolver.Example> examples = collector.examples(declared);
    String model = namedModel == null ? declared : namedModel;
    if (model == null) {
      model = models.infer(examples, file);
    }
    models.verify(model, examples);
    return model;
  }

  private ObjectOrigin origin(
      HistoryCollector.FileObject object, @Nullable String model, HistoryCollector collector)
      throws MalformedTextException, BadInputException {
    ObjectOrigin origin = object.origin == null ? ObjectOrigin.EMPTY : object.origin;
    if (initial != null) {
      origin = collector.descends() ? FastlinFormat.descending(initial) : initial;
    }
    if (origin instanceof ObjectOrigin.Given given && model != null) {
      String expected = models.expectedInstead(model, given.contents());
      if (expected != null) {
        String cause = "does not suit the " + model + " model; expected " + expected;
        if (initial == null) {
          throw new MalformedTextException(object.line, "\"initial\" " + cause);
        }
        throw new BadInputException("--initial " + cause);
      }
    }
    return origin;
  }

  private static HistoryFormat formatOf(String head) throws MalformedTextException {
    for (HistoryFormat format : FORMATS) {
      if (format.recognizes(head)) {
        return format;
      }
    }
    String names = FORMATS.stream().map(HistoryFormat::name).collect(Collectors.joining(", "));
    long line = head.lines().takeWhile(String::isBlank).count() + 1;
    throw new MalformedTextException(
        line, "not a trace, nor a history in a known format (" + names + ")");
  }

  private static List<ObjectBatch> inBatches(List<LoadedObject> objects) {
    List<ObjectBatch> batches = new ArrayList<>();
    int from = 0;
    long calls = 0;
    for (int i = 0; i < objects.size(); i++) {
      calls += objects.get(i).calls();
      if (calls >= CALLS_IN_A_BATCH || i == objects.size() - 1) {
        batches.add(new LoadedBatch(objects.subList(from, i + 1)));
        from = i + 1;
        calls = 0;
      }
    }
    return batches;
  }
}
