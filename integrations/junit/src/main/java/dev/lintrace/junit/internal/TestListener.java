package dev.lintrace.junit.internal;

import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/** Tells the agent when each test starts and finishes. Without the agent it does nothing. */
public final class TestListener implements TestExecutionListener {
  private final @Nullable AgentTestHook agent = AgentTestHook.find();

  @Override
  public void executionStarted(TestIdentifier test) {
    // An engine has no parent, and runs none of the user's code.
    if (agent != null && test.getParentId().isPresent()) {
      agent.started(test.getUniqueId(), test.getParentId().get(), name(test), !test.isTest());
    }
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    if (agent != null) {
      agent.finished(test.getUniqueId());
    }
  }

  @Override
  public void executionSkipped(TestIdentifier test, String reason) {
    if (agent != null) {
      agent.finished(test.getUniqueId());
    }
  }

  /** Such as {@code com.acme.RingTest#drains}, with {@code [2]} for a second invocation. */
  private static String name(TestIdentifier test) {
    TestSource source = test.getSource().orElse(null);
    if (source instanceof MethodSource method) {
      StringBuilder name = new StringBuilder(method.getClassName() + "#" + method.getMethodName());
      for (UniqueId.Segment segment : UniqueId.parse(test.getUniqueId()).getSegments()) {
        if (segment.getValue().startsWith("#")) {
          name.append('[').append(segment.getValue().substring(1)).append(']');
        }
      }
      return name.toString();
    } else if (source instanceof ClassSource type) {
      return type.getClassName() + (test.isTest() ? "#" + test.getDisplayName() : "");
    }
    return test.getDisplayName();
  }
}
