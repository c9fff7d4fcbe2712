package dev.lintrace.scheduler.weave;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintrace.scheduler.launch.ChildContext;
import dev.lintrace.scheduler.launch.ChildTask;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/**
 * Runs each method of the classes that a request names, twice. Its first line is the class path.
 * The answer has a line for each run: the method's name, a tab and the transcript.
 */
public final class Transcribing implements ChildTask {
  @Override
  public byte[] run(byte[] request, ChildContext child) throws Exception {
    List<String> lines = new String(request, UTF_8).lines().toList();
    ClassLoader loader = child.loader(Stream.of(lines.get(0).split("\t")).map(Path::of).toList());
    List<String> answer = new ArrayList<>();
    for (String name : lines.subList(1, lines.size())) {
      Class<?> type = loader.loadClass(name);
      for (Method method : type.getDeclaredMethods()) {
        for (int run = 0; run < 2 && Modifier.isPublic(method.getModifiers()); run++) {
          Object target = type.getConstructor().newInstance();
          FutureTask<String> task = new FutureTask<>(() -> transcribe(target, method));
          new ControlledThread(task, "controlled").start();
          answer.add(method.getName() + "\t" + task.get());
        }
      }
    }
    child.unwoven().forEach(line -> answer.add("unwoven\t" + line));
    return String.join("\n", answer).getBytes(UTF_8);
  }

  private static String transcribe(Object target, Method method) throws IllegalAccessException {
    ControlledThread thread = (ControlledThread) Thread.currentThread();
    Transcript transcript = new Transcript();
    Object result;
    thread.reset(1);
    thread.enter(transcript, target, method);
    try {
      result = method.invoke(target);
    } catch (InvocationTargetException e) {
      result =
          e.getCause() instanceof Error ? e.getCause() : e.getCause().getClass().getSimpleName();
    } finally {
      thread.leave();
    }
    transcript.lines.add(String.valueOf(result).replace('\n', ' '));
    return String.join("; ", transcript.lines);
  }
}
